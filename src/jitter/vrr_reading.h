/* Which of two readings of the same light to believe. Thread-safe. */
#pragma once

#include "jitter/vrr_marks.h"

/* What the light itself says, before any filter. */
struct vrr_scene {
    double rate_hz; /* As recorded. */
    double swing;   /* From low to high. */
    /* PWM does either of these, and an OLED's dips seldom do. */
    bool goes_out;
    bool is_mostly_low;
};

/* {0} shows nothing. */
struct vrr_reading {
    struct vrr_ripple removed;
    double clarity;     /* 0 if what it shows is no pattern, or cannot be told from ripple. */
    bool may_be_ripple; /* It is steady, at a rate and of a shape that a lamp or PWM could give. */
    bool is_steady;
    double hz;        /* Of the median frame. */
    double roughness; /* The mean relative change from one frame's duration to the next. */
    double sigma_s;   /* Of the median frame. */
};

/* `dark` is the sensor's reading with no light. */
struct vrr_scene vrr_scene_of(const struct vrr_segment *segment, double dark);

struct vrr_reading vrr_reading_of(const struct vrr_scene *scene, const struct vrr_ripple *removed,
                                  const struct vrr_train *train);

/* A close contest goes to `best`, so offer readings with less filtering first. */
bool vrr_reading_is_better(const struct vrr_reading *reading, const struct vrr_reading *best);
