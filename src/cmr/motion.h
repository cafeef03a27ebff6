/* Where the edge is in a recording, which way it moves and how far. Thread-safe. */
#pragma once

#include "cmr/columns.h"

enum cmr_sight {
    CMR_SIGHT_MOVING,
    CMR_SIGHT_NOTHING,
    CMR_SIGHT_TWO_EDGES,
    CMR_SIGHT_AT_SIDE,
    CMR_SIGHT_STILL,
};

/* What the table leads one to expect. Lengths here are in camera pixels. */
struct cmr_pace {
    double scale;
    double travel;         /* In one refresh. */
    double refresh_frames; /* Camera frames in one refresh. */
    size_t frames;         /* The whole ones. */
};

struct cmr_motion {
    enum cmr_sight sight;
    double column; /* The edge's mean place. */
    /* The rest is set only for a moving edge. */
    size_t first_frame; /* Of the refresh that is best seen whole. */
    bool is_rightward, is_brightening;
    double swept_counts; /* The edge's travel in one refresh, times its step in counts. */
    double swept_doubt;  /* How far noise and the unseen end of the refresh may have put it out. */
    /* How far the light behind the edge is still seen to change between the edge and the side of
     * the picture, in counts. Shading stands still, so this tells a long tail from it. */
    double tail_counts;
    bool is_seen_whole; /* If not, the edge may also have moved in the dark, or outside the frames.
                         */
};

/* `columns` holds at least `pace->frames` frames. Fails only for memory. */
bool cmr_find_motion(const struct cmr_columns *columns, const struct cmr_pace *pace,
                     struct cmr_motion *motion, struct error *error);
