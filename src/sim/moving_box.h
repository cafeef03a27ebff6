/* The test tool's moving box, and what a long exposure of it gathers. */
#pragma once

#include "base/image.h"
#include "standards/photo_patterns.h"

struct moving_box {
    struct pattern_grid grid;
    bool has_bars; /* The frame-drop pattern; otherwise the jitter pattern. */

    /* How long each cell is shown. A dropped frame is 0, and its time goes to the cell before.
     * NULL gives each an equal share of a second. */
    const double *durations_s;

    /* The frame-drop test's random mode, if `min_hz` is above 0: `durations_s` is not used. */
    double min_hz;
    double max_hz;
    unsigned seed;

    double opens_s; /* When the shutter opens, from the start of the first cell. */
    double exposure_s;
};

/* Makes a picture with one line for each row of the grid, without bars or leakage. A cell shown
 * once for its share of a second is 1. The caller frees `lines`. Thread-safe. */
bool moving_box_expose(const struct moving_box *box, struct image *lines, struct error *error);

/* Fills in the durations of `count` frames of video at `rate_hz` on a display that stays at
 * `fixed_hz`: each frame waits for the next refresh. */
void moving_box_pull_down(double rate_hz, double fixed_hz, double *durations_s, size_t count);
