/* Finding the black stretches of the track, and telling dropped frames from the exposure's seam. */
#pragma once

#include "jitter/framedrop_track.h"

/* "No brighter than the bars" (CTS 8.4), with room for noise and blur: in ordinary cells. */
#define BLACK_LEVEL 0.08

/* What the pattern's frames look like along the track. At a fixed rate short and long are alike. */
struct frame_shapes {
    bool random;
    double short_width; /* In points. */
    double long_width;
    double short_level; /* A long frame's is 1. */
    bool is_narrow;     /* So few pixels wide that blur can fill a black cell. */
};

struct drop_tally {
    size_t stretches;      /* With a drop in them. */
    size_t sure;           /* Of those, black beyond the uncertainty. */
    double gap_share;      /* Of the track, left black by the seam. */
    bool seam_is_clipped;  /* What was taken for the seam may follow a doubly bright cell. */
    bool seam_is_doubtful; /* It is no wider than one short frame of the random pattern. */
    long marginal_at;      /* A point that is within its uncertainty of black, or -1. */
    long blurred_at;       /* A dark point that may be a drop filled by blur, or -1. */
};

/* Sets the state of the points that are at fault or of the seam. */
bool framedrop_sort_track(struct track *track, const struct frame_shapes *shapes,
                          struct drop_tally *tally, struct error *error);
