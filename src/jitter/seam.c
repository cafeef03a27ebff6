#include "jitter/seam.h"

#include <math.h>

#include "dsp/stats.h"

/* These are shares of the mean of the cells outside the seam. They leave room for reflections, for
 * a camera's tone curve, and for a pull-down's short and long frames. */
#define BLACK_BELOW 0.25
#define DOUBLED_ABOVE 1.3
#define BRIGHTEST 4.0
#define PLAIN_FROM 0.25

/* A pull-down's usual long and short frames, and how far an end cell must be from them. */
#define USUAL_QUANTILE 0.2
#define END_MARGIN 0.03

#define ODDNESS_WEIGHT 0.2
#define BORDER_WEIGHT 0.8  /* Their shading is less well known. */
#define PRICE_DEVIATIONS 3 /* What leaving out a cell must gain, so that noise is not a seam. */
#define LEAST_PRICE 0.002  /* A sixth of a code. */

struct search {
    struct pattern_grid grid;
    const struct cell_light *cells;
    unsigned count;
    double border_weight;
    double price;
    double usual_short, usual_long;
    double oddness[JITTER_MAX_CELLS];
};

/* The cells outside a seam. Index 0 is for inner cells and 1 for the border. */
struct rest {
    double least[2], greatest[2];
    double sum, oddness;
    unsigned count;
};

bool seam_holds(const struct seam *seam, struct pattern_grid grid, unsigned cell)
{
    const unsigned count = grid_cell_count(grid);
    return (cell + count - seam->first) % count < seam->length;
}

static void rest_add(struct rest *rest, const struct search *search, unsigned cell)
{
    const double level = search->cells[cell].level;
    const bool border = grid_cell_is_border(search->grid, cell);
    rest->least[border] = fmin(rest->least[border], level);
    rest->greatest[border] = fmax(rest->greatest[border], level);
    rest->sum += level;
    rest->oddness += search->oddness[cell];
    rest->count++;
}

/* The ranges decide. Oddness lets a seam be found beside a fault that is just as large, or between
 * the long and short frames of a pull-down. */
static double unlikeness(const struct rest *rest, double border_weight)
{
    const double inner = fmax(rest->greatest[0] - rest->least[0], 0);
    const double border = fmax(rest->greatest[1] - rest->least[1], 0);
    return inner + border_weight * (border + ODDNESS_WEIGHT * rest->oddness);
}

/* Part of a long frame can be brighter than the mean, and a short one with more added dimmer. */
static bool suits(const struct search *search, const struct cell_light *cell, double mean,
                  bool is_overlap, bool is_end)
{
    if (is_overlap) {
        const double least =
            is_end ? fmin(mean, (1 + END_MARGIN) * search->usual_short) : DOUBLED_ABOVE * mean;
        return cell->level < BRIGHTEST * mean && (cell->is_clipped || cell->level > least);
    }
    return cell->level <
           (is_end ? fmax(mean, (1 - END_MARGIN) * search->usual_long) : BLACK_BELOW * mean);
}

/* Whether the run has the form of an overlap, or of a gap. If so, fills in the rest of `found`. */
static bool describe(const struct search *search, double mean, bool is_overlap, struct seam *found)
{
    struct seam seam = *found;
    for (unsigned i = 0; i < seam.length; i++) {
        const struct cell_light *cell = &search->cells[(seam.first + i) % search->count];
        if (!suits(search, cell, mean, is_overlap, i == 0 || i == seam.length - 1)) {
            return false;
        }
        const double excess = cell->level / mean - 1;
        seam.is_plain |= fabs(excess) > PLAIN_FROM;
        seam.excess_frames += fmin(excess, 1);
    }
    *found = seam;
    return true;
}

/* A cell is odd by its distance from the two cells most like it: a seam's two ends may be twins. */
static void survey(struct search *search)
{
    double values[JITTER_MAX_CELLS];
    for (unsigned cell = 0; cell < search->count; cell++) {
        double nearest = INFINITY;
        double next = INFINITY;
        for (unsigned other = 0; other < search->count; other++) {
            const double distance = fabs(search->cells[other].level - search->cells[cell].level);
            if (other != cell) {
                next = fmin(next, fmax(nearest, distance));
                nearest = fmin(nearest, distance);
            }
        }
        search->oddness[cell] = (nearest + next) / 2;
        values[cell] = search->cells[cell].level;
    }
    search->usual_short = stats_quantile(values, search->count, USUAL_QUANTILE);
    search->usual_long = stats_quantile(values, search->count, 1 - USUAL_QUANTILE);
}

static double price_of_a_cell(const struct cell_light *cells, unsigned count)
{
    double deviations[JITTER_MAX_CELLS];
    for (unsigned cell = 0; cell < count; cell++) {
        deviations[cell] = cells[cell].deviation;
    }
    return fmax(PRICE_DEVIATIONS * stats_median(deviations, count), LEAST_PRICE);
}

struct seam seam_find(struct pattern_grid grid, const struct shading *shading, bool inner_only)
{
    const unsigned count = grid_cell_count(grid);
    struct search search = {.grid = grid,
                            .cells = shading->cells,
                            .count = count,
                            .border_weight = inner_only ? 0 : BORDER_WEIGHT,
                            .price = price_of_a_cell(shading->cells, count) * shading->typical};
    survey(&search);
    struct seam best = {0};
    double least_cost = INFINITY;
    for (unsigned first = 0; first < count; first++) {
        struct rest rest = {.least = {INFINITY, INFINITY}, .greatest = {-INFINITY, -INFINITY}};
        for (unsigned length = count; length-- > 0;) {
            rest_add(&rest, &search, (first + length) % count);
            if (rest.count < count / 4 || rest.sum <= 0) {
                continue;
            }
            struct seam seam = {.first = first, .length = length};
            const double cost = unlikeness(&rest, search.border_weight) + search.price * length;
            const double mean = rest.sum / rest.count;
            if (cost < least_cost &&
                (describe(&search, mean, true, &seam) || describe(&search, mean, false, &seam))) {
                least_cost = cost;
                best = seam;
            }
        }
    }
    return best;
}
