#include "jitter/seam.h"

#include <math.h>

#include "dsp/stats.h"

/* These are shares of the mean of the cells outside the seam. They leave room for reflections, for
 * a camera's tone curve, and for a pull-down's short and long frames. */
#define BLACK_BELOW 0.25
#define DOUBLED_ABOVE 1.3
#define BRIGHTEST 4.0
#define PLAIN_FROM 0.25

#define BORDER_WEIGHT 0.8  /* Their shading is less well known. */
#define PRICE_DEVIATIONS 3 /* What leaving out a cell must gain, so that noise is not a seam. */
#define LEAST_PRICE 0.002  /* A sixth of a code. */

struct search {
    struct pattern_grid grid;
    const struct cell_light *cells;
    unsigned count;
    double border_weight;
    double price;
};

/* The cells outside a seam. Index 0 is for inner cells and 1 for the border. */
struct rest {
    double least[2], greatest[2];
    double sum, squares;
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
    rest->squares += level * level;
    rest->count++;
}

/* The ranges decide. The deviation lets a seam be found beside a fault that is just as large. */
static double unlikeness(const struct rest *rest, double border_weight)
{
    const double mean = rest->sum / rest->count;
    const double inner = fmax(rest->greatest[0] - rest->least[0], 0);
    const double border = fmax(rest->greatest[1] - rest->least[1], 0);
    const double deviation = sqrt(fmax(rest->squares / rest->count - mean * mean, 0));
    return inner + border_weight * (border + deviation);
}

static bool suits(const struct cell_light *cell, double mean, bool is_overlap, bool is_end)
{
    const double share = cell->level / mean;
    if (is_overlap) {
        return share < BRIGHTEST && (cell->is_clipped || share > (is_end ? 1 : DOUBLED_ABOVE));
    }
    return share < (is_end ? 1 : BLACK_BELOW);
}

/* Whether the run has a seam's form. If so, fills in the rest of `seam`. */
static bool describe(const struct search *search, double mean, struct seam *seam)
{
    const bool is_overlap = search->cells[seam->first].level > mean;
    for (unsigned i = 0; i < seam->length; i++) {
        const struct cell_light *cell = &search->cells[(seam->first + i) % search->count];
        if (!suits(cell, mean, is_overlap, i == 0 || i == seam->length - 1)) {
            return false;
        }
        const double excess = cell->level / mean - 1;
        seam->is_plain |= fabs(excess) > PLAIN_FROM;
        seam->excess_frames += fmin(excess, 1);
    }
    return true;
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
    const struct search search = {grid, shading->cells, count, inner_only ? 0 : BORDER_WEIGHT,
                                  price_of_a_cell(shading->cells, count) * shading->typical};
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
            if (cost < least_cost && describe(&search, rest.sum / rest.count, &seam)) {
                least_cost = cost;
                best = seam;
            }
        }
    }
    return best;
}
