/* Finding the marks of refreshes as peaks in the slope of the light. Thread-safe. */
#pragma once

#include "jitter/vrr.h"
#include "jitter/vrr_floor.h"
#include "jitter/vrr_frames.h"

/* In a frame. With fewer, the average over the PWM runs one mark into the next. */
#define VRR_MIN_PWM_PERIODS 3.0

struct vrr_train {
    struct vrr_frames frames; /* From each mark to the next, clear or not. */
    struct vrr_clarity clarity;
    struct vrr_frame median;
    double width_s;     /* The marks' mean width in the slope, at half their height. */
    double height;      /* Their mean height in the slope. */
    double dip_s;       /* The mean time from fall to rise, of those that are dips. */
    enum vrr_mark mark; /* None if the peaks are shaped like no refresh: a sine, a square wave. */
};

/* Looks for rising edges if `sign` is 1 and for falling ones if it is -1, in a slope taken at
 * `scale_s`. The caller frees `train->frames`, whether this succeeds or not. */
bool vrr_find_train(const struct vrr_segment *segment, struct vrr_floor floor, double scale_s,
                    int sign, struct vrr_train *train, struct error *error);
