#include "jitter/jitter_match.h"

#include <math.h>

#include "dsp/stats.h"
#include "jitter/screen.h"

#define DARKEST 0.002     /* Of full scale: code 15. */
#define ROUGHEST 0.04     /* Sensor noise and moire stay far below this, in a block's mean. */
#define UNEVEN_SHARE 0.12 /* A line of blocks across a cell; a mouse pointer covers fewer. */
#define BAR_BELOW 0.6     /* Of the darker cell beside it. */
#define STEP_DEVIATIONS 6
#define LEAST_STEP 0.005      /* Of an ordinary cell: 0.4 codes. */
#define TWIN_SHARE 0.02       /* Of the largest step between cells. */
#define LEAST_TWIN_STEP 0.015 /* Of an ordinary cell. */
#define STEPS_OF_ONE_TWIN 2   /* A seam may fall evenly on two cells by chance. */
#define PLACEABLE_STEP 0.05   /* Of an ordinary cell. */
#define PLACEABLE_ROUGHNESSES 12
#define FARTHEST_EDGE_BLOCKS 1.6 /* The nearest line of another rate's grid is 2 blocks off. */
#define BORDER_STEP 0.06         /* Half the step; a panel's light falls off more gently. */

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

static double placeable_step(const struct shading *shading)
{
    return fmax(PLACEABLE_STEP, PLACEABLE_ROUGHNESSES * shading->roughness);
}

/* By one step that is strong enough to have been placed, or by many faint ones. */
static bool is_grid_proven(struct pattern_grid grid, const struct shading *shading)
{
    unsigned steps = 0;
    for (unsigned cell = 1; cell < grid_cell_count(grid); cell++) {
        if (step_before(shading, cell) > placeable_step(shading)) {
            return true;
        }
        steps += is_step(shading, cell);
    }
    return steps >= grid_cell_count(grid) / 4;
}

/* How many blocks the edge between a cell and the one left of it, or above it, is off the grid. */
static double edge_offset(const struct jitter_blocks *blocks, unsigned cell, bool above)
{
    const struct block_area middle = cell_middle(blocks->grid, cell);
    double profile[CELL_SIDE]; /* From the other cell's middle to this one's. */
    for (unsigned i = 0; i < CELL_SIDE; i++) {
        struct block_area line = cell_heart(blocks->grid, cell);
        if (above) {
            line.top = (middle.top + middle.bottom) / 2 - CELL_SIDE + i;
            line.bottom = line.top + 1;
        } else {
            line.left = (middle.left + middle.right) / 2 - CELL_SIDE + i;
            line.right = line.left + 1;
        }
        profile[i] = block_area_mean(&blocks->flat, line);
    }
    const double from = stats_mean(profile, 2);
    const double to = stats_mean(profile + CELL_SIDE - 2, 2);
    return CELL_SIDE * (stats_mean(profile, CELL_SIDE) - (from + to) / 2) / (to - from);
}

static bool is_edge_astray(const struct jitter_blocks *blocks, const struct shading *shading,
                           unsigned cell, bool above)
{
    const struct cell_light *own = &shading->cells[cell];
    const struct cell_light *other = own - (above ? blocks->grid.columns : 1);
    return fabs(own->level - other->level) > placeable_step(shading) * shading->typical &&
           fabs(edge_offset(blocks, cell, above)) > FARTHEST_EDGE_BLOCKS;
}

/* A border cell's core ends at its middle, just where another grid may have an edge. The corners
 * are let off, as they can darken steeply. */
static bool is_border_split(const struct jitter_blocks *blocks, const struct shading *shading,
                            unsigned cell)
{
    const struct block_area core = cell_core(blocks->grid, cell);
    const double inward = block_area_mean(&blocks->light, cell_heart(blocks->grid, cell));
    return core.right - core.left != core.bottom - core.top &&
           fabs(shading->cells[cell].literal - inward) >
               BORDER_STEP * fmax(inward, shading->typical);
}

/* With steady frames, only the seam's edges tell one grid from another. */
static bool has_stray_edge(const struct jitter_blocks *blocks, const struct shading *shading)
{
    for (unsigned row = 0, cell = 0; row < blocks->grid.rows; row++) {
        for (unsigned column = 0; column < blocks->grid.columns; column++, cell++) {
            if ((column > 0 && is_edge_astray(blocks, shading, cell, false)) ||
                (row > 0 && is_edge_astray(blocks, shading, cell, true)) ||
                is_border_split(blocks, shading, cell)) {
                return true;
            }
        }
    }
    return false;
}

/* Each cell of 25 Hz covers two of 50 Hz exactly; no other grid fits into another. Returns the
 * number of plain steps between such twins, or 0 if any twins differ. */
static unsigned steps_between_twins(struct pattern_grid grid, const struct shading *shading)
{
    struct jitter_pattern half;
    if (!jitter_pattern_for(grid_cell_count(grid) / 2.0, &half) || half.grid.rows != grid.rows) {
        return 0;
    }
    unsigned steps = 0;
    double greatest = 0;
    for (unsigned cell = 2; cell < grid_cell_count(grid); cell += 2) {
        steps += is_step(shading, cell) && step_before(shading, cell) > LEAST_TWIN_STEP;
        greatest = fmax(greatest, step_before(shading, cell));
    }
    for (unsigned cell = 1; cell < grid_cell_count(grid); cell += 2) {
        if (step_before(shading, cell) >= TWIN_SHARE * greatest && is_step(shading, cell)) {
            return 0;
        }
    }
    return steps;
}

void jitter_note_weak_match(struct pattern_grid grid, const struct shading *shading,
                            struct findings *findings)
{
    if (!is_grid_proven(grid, shading)) {
        findings_add(
            findings, FINDING_MARGINAL,
            "No cell stands out clearly, not even at the exposure's seam, so a plain gray screen "
            "or another rate would look the same. Make sure that the pattern ran at this rate.");
    } else if (steps_between_twins(grid, shading) > 0) {
        findings_add(findings, FINDING_MARGINAL,
                     "Only two equal cells stand out, which could be one cell of the pattern at "
                     "half this rate. Check the rate, or take another photograph.");
    }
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
                     "defocus a little. If the outline is wrong, " SCREEN_GIVE_CORNERS,
                     grid.rows, grid.columns, 100 * shading->roughness);
    } else if (uneven > UNEVEN_SHARE) {
        findings_add(findings, FINDING_NO_PATTERN,
                     "The screen does not show %u by %u even cells: the light changes inside the "
                     "one at row %u, column %u. Check the rate, keep text, the pointer and "
                     "reflections off the screen, and turn the camera's local contrast off. If the "
                     "outline is wrong, " SCREEN_GIVE_CORNERS,
                     grid.rows, grid.columns, cell / grid.columns + 1, cell % grid.columns + 1);
    } else if (has_stray_edge(blocks, shading)) {
        findings_add(findings, FINDING_NO_PATTERN,
                     "The edges in the picture do not lie on a grid of %u by %u cells. Check the "
                     "rate. If it is right, " SCREEN_GIVE_CORNERS,
                     grid.rows, grid.columns);
    } else if (steps_between_twins(grid, shading) > STEPS_OF_ONE_TWIN) {
        findings_add(findings, FINDING_NO_PATTERN,
                     "The cells come in equal pairs, as if the pattern ran at half this rate. "
                     "Check the rate; if it is right, take another photograph.");
    } else {
        return true;
    }
    return false;
}
