/* Lists of frames. One thread at a time may change a list. */
#pragma once

#include <stddef.h>

#include "base/error.h"

/* The rates that are looked for: a margin around panels of 24 to 600 Hz. */
#define VRR_MIN_HZ 20.0
#define VRR_MAX_HZ 650.0

/* A verdict needs this share of the time, and of the frames, to be clear. */
#define VRR_MIN_CLARITY 0.9

struct vrr_frame {
    double start_s;
    double duration_s;
    double sigma_s; /* The standard uncertainty of the duration. */
    /* Both its marks stand well above the threshold, and all between them stays well below it.
     * So a mark that noise hid or made leaves frames that are not clear, never frames that are
     * longer or shorter. */
    bool is_clear;
};

/* Start from {0}. */
struct vrr_frames {
    struct vrr_frame *items;
    size_t count;
    size_t capacity;
};

/* How much of a stretch of light was told in clear frames. */
struct vrr_clarity {
    size_t frames;
    double share; /* Of the time or of all frames, whichever is less. */
};

bool vrr_frames_add(struct vrr_frames *frames, struct vrr_frame frame, struct error *error);
void vrr_frames_free(struct vrr_frames *frames);

struct vrr_clarity vrr_frames_clarity(const struct vrr_frames *frames, double start_s,
                                      double end_s);
void vrr_frames_keep_clear(struct vrr_frames *frames);

/* Two frames that add up to one of their even neighbours are one frame that a spike has split.
 * Neither stays clear. */
void vrr_frames_doubt_splits(struct vrr_frames *frames);

/* Copies the clear frames, shortest first. On success the caller frees `sorted`. */
bool vrr_frames_sort(const struct vrr_frames *frames, struct vrr_frames *sorted,
                     struct error *error);

/* The mean relative change from one duration to the next, of two frames or more. Missed, extra and
 * mistimed marks all add to it. */
double vrr_frames_roughness(const struct vrr_frames *frames);

static inline double vrr_frame_end_s(const struct vrr_frame *frame)
{
    return frame->start_s + frame->duration_s;
}
