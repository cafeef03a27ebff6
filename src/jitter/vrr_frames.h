/* Lists of frames. One thread at a time may change a list. */
#pragma once

#include <stddef.h>

#include "base/error.h"

/* The rates that are looked for: a margin around panels of 24 to 600 Hz. */
#define VRR_MIN_HZ 20.0
#define VRR_MAX_HZ 650.0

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

/* The clear frame of median duration; of an even number, the longer of the middle two.
 * It is all zeros if none is clear. */
bool vrr_frames_median(const struct vrr_frames *frames, struct vrr_frame *median,
                       struct error *error);

static inline double vrr_frame_end_s(const struct vrr_frame *frame)
{
    return frame->start_s + frame->duration_s;
}
