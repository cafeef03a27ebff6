/* Dividing the lens's and the panel's shading out of the cells. Thread-safe.
 *
 * Log light is fitted as a polynomial plus a constant for each cell. Only slopes inside cells
 * therefore count as shading, and no arrangement of long and short frames can pass for it. */
#pragma once

#include "jitter/jitter_blocks.h"

struct cell_light {
    double literal; /* In the cell's middle, as photographed. */
    double level;   /* Free of shading; on the scale of `literal` on average. */
    double rival; /* The same with a polynomial of another degree, to tell how much that matters. */
    double deviation; /* The standard error of `level`, as a share of it. */
    double uneven;    /* The share of the cell's core that is plainly not at `level`. */
    double tilt;      /* The slope left inside it, over one cell, in ordinary cells. */
    bool is_tilted;   /* Beyond its noise. */
    bool is_clipped;
};

struct shading {
    struct cell_light cells[JITTER_MAX_CELLS];
    double typical;   /* The light of an ordinary lit cell, as a share of full scale. */
    double roughness; /* The scatter of blocks about their cell's level, as a share of it. */
};

/* Also makes `blocks->flat`, which the caller frees, after a failure too. */
bool shading_remove(struct jitter_blocks *blocks, struct shading *shading, struct error *error);
