#include "jitter/jitter_match.h"

#include <math.h>

#define DARKEST 0.002     /* Of full scale: code 15. */
#define ROUGHEST 0.04     /* Sensor noise and moire stay far below this, in a block's mean. */
#define UNEVEN_SHARE 0.12 /* A line of blocks across a cell; a mouse pointer covers fewer. */
#define BAR_BELOW 0.6     /* Of the darker cell beside it. */
#define STEP_DEVIATIONS 6
#define LEAST_STEP 0.005 /* Of an ordinary cell: 0.4 codes. */
#define TWIN_SHARE 0.02  /* Of the largest step between cells. */

/* The frame-drop pattern of 48 or 60 Hz has the same grid, and only its bars differ. */
static bool has_bars(const struct jitter_blocks *blocks, const struct shading *shading)
{
    const unsigned columns = blocks->grid.columns;
    const unsigned count = grid_cell_count(blocks->grid);
    unsigned bars = 0;
    for (unsigned cell = columns; cell < count; cell++) {
        struct block_area line = cell_middle(blocks->grid, cell);
        line.top = cell / columns * CELL_SIDE - 1;
        line.bottom = line.top + 2;
        const double beside =
            fmin(shading->cells[cell].literal, shading->cells[cell - columns].literal);
        bars += block_area_mean(&blocks->light, line) < BAR_BELOW * beside;
    }
    return bars > (count - columns) / 3;
}

/* The most uneven cell. Saturation would hide what is in a cell, or bend it. */
static unsigned most_uneven(struct pattern_grid grid, const struct shading *shading, double *share)
{
    unsigned worst = 0;
    *share = 0;
    for (unsigned cell = 0; cell < grid_cell_count(grid); cell++) {
        if (!shading->cells[cell].is_clipped && shading->cells[cell].uneven > *share) {
            *share = shading->cells[cell].uneven;
            worst = cell;
        }
    }
    return worst;
}

static double step_before(const struct shading *shading, unsigned cell)
{
    return fabs(shading->cells[cell].level - shading->cells[cell - 1].level) / shading->typical;
}

static bool is_step(const struct shading *shading, unsigned cell)
{
    const double deviation =
        hypot(shading->cells[cell].deviation, shading->cells[cell - 1].deviation);
    return step_before(shading, cell) > fmax(STEP_DEVIATIONS * deviation, LEAST_STEP);
}

bool jitter_grid_shows(struct pattern_grid grid, const struct shading *shading)
{
    for (unsigned cell = 1; cell < grid_cell_count(grid); cell++) {
        if (is_step(shading, cell)) {
            return true;
        }
    }
    return false;
}

/* Each cell of 25 Hz covers two of 50 Hz exactly. No other grid fits into another. */
static bool has_twin_cells(struct pattern_grid grid, const struct shading *shading)
{
    struct jitter_pattern half;
    if (!jitter_pattern_for(grid_cell_count(grid) / 2.0, &half) || half.grid.rows != grid.rows) {
        return false;
    }
    double between = 0;
    for (unsigned cell = 2; cell < grid_cell_count(grid); cell += 2) {
        between = fmax(between, is_step(shading, cell) ? step_before(shading, cell) : 0);
    }
    for (unsigned cell = 1; cell < grid_cell_count(grid); cell += 2) {
        if (step_before(shading, cell) >= TWIN_SHARE * between && is_step(shading, cell)) {
            return false;
        }
    }
    return between > 0;
}

bool jitter_match(const struct jitter_blocks *blocks, const struct shading *shading,
                  struct findings *findings)
{
    const struct pattern_grid grid = blocks->grid;
    double uneven = 0;
    const unsigned cell = most_uneven(grid, shading, &uneven);
    if (!(shading->typical > DARKEST)) {
        findings_add(findings, FINDING_NO_PATTERN,
                     "The screen is black. Run the test tool's jitter pattern, and expose for a "
                     "mid gray: 1 s at f/5.6, with an ISO of about four times the rate.");
    } else if (has_bars(blocks, shading)) {
        findings_add(findings, FINDING_NO_PATTERN,
                     "The screen has black bars between its rows, as the frame-drop pattern has. "
                     "Use `nitbench framedrop`, or photograph the jitter pattern.");
    } else if (shading->roughness > ROUGHEST) {
        findings_add(findings, FINDING_NO_PATTERN,
                     "The screen does not show %u by %u even cells: the light scatters by %.0f %% "
                     "inside them. Photograph the jitter pattern at this rate. If that is moire, "
                     "defocus a little.",
                     grid.rows, grid.columns, 100 * shading->roughness);
    } else if (uneven > UNEVEN_SHARE) {
        findings_add(findings, FINDING_NO_PATTERN,
                     "The screen does not show %u by %u even cells: the light changes inside the "
                     "one at row %u, column %u (from 0). Check the rate and the corners, turn the "
                     "test tool's text off, and keep reflections off the screen.",
                     grid.rows, grid.columns, cell / grid.columns, cell % grid.columns);
    } else if (has_twin_cells(grid, shading)) {
        findings_add(findings, FINDING_NO_PATTERN,
                     "The cells come in equal pairs, as if the pattern ran at half this rate. "
                     "Check the rate; if it is right, take another photograph.");
    } else {
        return true;
    }
    return false;
}
