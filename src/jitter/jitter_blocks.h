/* The straightened screen as a mosaic: each cell of the grid is a square of blocks. */
#pragma once

#include "base/image.h"
#include "standards/photo_patterns.h"

#define JITTER_MAX_CELLS 60 /* The grid of 60 Hz. */
#define CELL_SIDE 12        /* Blocks. */
#define CELL_BLOCKS (CELL_SIDE * CELL_SIDE)

/* Cells are numbered in drawing order. */
struct jitter_blocks {
    struct pattern_grid grid;
    struct image light;
    struct image clipped;
    struct image flat; /* `light` without shading, inward of the border cells' middles. */
};

/* The blocks from `left` and `top` up to, but without, `right` and `bottom`. */
struct block_area {
    unsigned left, top, right, bottom;
};

static inline unsigned grid_cell_count(struct pattern_grid grid)
{
    return grid.rows * grid.columns;
}

bool grid_cell_is_border(struct pattern_grid grid, unsigned cell);

/* The middle third of the cell each way, where the CTS has the code read by hand. */
struct block_area cell_middle(struct pattern_grid grid, unsigned cell);

/* The middle two thirds, clear of blur, sharpening and a slightly misplaced grid. Of a border
 * cell, only the half that faces inward, because a panel's light falls off at its edge. */
struct block_area cell_core(struct pattern_grid grid, unsigned cell);

/* What the middle and the core have in common. */
struct block_area cell_heart(struct pattern_grid grid, unsigned cell);

double block_area_mean(const struct image *image, struct block_area area);

/* Fills `values`, which has room for CELL_BLOCKS, and returns their number. */
size_t block_area_values(const struct image *image, struct block_area area, double *values);
