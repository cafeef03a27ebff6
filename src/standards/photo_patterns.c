#include "standards/photo_patterns.h"

#include <math.h>
#include <stddef.h>

/* Takes in each rate's sibling at 1000/1001, however that was rounded. */
#define RATE_TOLERANCE 0.002

static const struct jitter_pattern JITTER_PATTERNS[] = {
    {{4, 6}, 2}, {{5, 5}, 2}, {{5, 6}, 3}, {{6, 8}, 4}, {{5, 10}, 4}, {{6, 10}, 5},
};

bool jitter_pattern_for(double rate_hz, struct jitter_pattern *pattern)
{
    for (size_t i = 0; i < sizeof JITTER_PATTERNS / sizeof *JITTER_PATTERNS; i++) {
        const struct pattern_grid grid = JITTER_PATTERNS[i].grid;
        if (fabs(rate_hz / (grid.rows * grid.columns) - 1) <= RATE_TOLERANCE) {
            *pattern = JITTER_PATTERNS[i];
            return true;
        }
    }
    return false;
}

static bool has_framedrop_grid(double rate_hz)
{
    return rate_hz >= FRAMEDROP_LEAST_HZ && rate_hz <= FRAMEDROP_GREATEST_HZ;
}

bool framedrop_grid_for(double rate_hz, struct pattern_grid *grid)
{
    if (!has_framedrop_grid(rate_hz)) {
        return false;
    }
    const unsigned cells = (unsigned)lround(rate_hz);
    unsigned divisor = (unsigned)sqrt(rate_hz) + 1;
    while (cells % divisor != 0) {
        divisor--;
    }
    const unsigned rows = divisor < cells / divisor ? divisor : cells / divisor;
    *grid = (struct pattern_grid){rows, cells / rows};
    return true;
}

bool framedrop_random_grid_for(double min_hz, double max_hz, struct pattern_grid *grid)
{
    return min_hz > 0 && min_hz <= max_hz && has_framedrop_grid(max_hz) &&
           framedrop_grid_for(2 / (1 / min_hz + 1 / max_hz), grid);
}
