/* Finding where the exposure of the jitter pattern began and ended. Thread-safe.
 *
 * The shutter is never open for exactly one cycle. That leaves one run of cells in drawing order,
 * wrapping round, too dark or too bright: its end cells by any amount, those between black or
 * doubly bright. */
#pragma once

#include "jitter/shading.h"

struct seam {
    unsigned first, length; /* The length is 0 if no seam shows. */
    bool is_plain;          /* Too strong to be a frame that is a little long or short. */
    double excess_frames; /* By which the exposure was longer than a cycle; negative if shorter. */
};

/* The run of that form that leaves the other cells most alike. With `inner_only`, border cells
 * have no say in it, which gives the reading that is kindest to the display. */
struct seam seam_find(struct pattern_grid grid, const struct shading *shading, bool inner_only);

bool seam_holds(const struct seam *seam, struct pattern_grid grid, unsigned cell);
