#include "standards/photo_patterns.h"

#include <math.h>
#include <stddef.h>

#include "base/array.h"

/* Takes in each rate's sibling at 1000/1001, however that was rounded. */
#define RATE_TOLERANCE 0.002

static const struct jitter_pattern JITTER_PATTERNS[] = {
    {{4, 6}, 2}, {{5, 5}, 2}, {{5, 6}, 3}, {{6, 8}, 4}, {{5, 10}, 4}, {{6, 10}, 5},
};

bool jitter_pattern_for(double rate_hz, struct jitter_pattern *pattern)
{
    for (size_t i = 0; i < COUNT_OF(JITTER_PATTERNS); i++) {
        const struct pattern_grid grid = JITTER_PATTERNS[i].grid;
        if (fabs(rate_hz / (grid.rows * grid.columns) - 1) <= RATE_TOLERANCE) {
            *pattern = JITTER_PATTERNS[i];
            return true;
        }
    }
    return false;
}

struct limit jitter_code_range_limit(const struct limits *limits, struct jitter_pattern pattern)
{
    return limit_find(limits, pattern.code_range_limit, false, "jitter.code_range_at_%u",
                      pattern.grid.rows * pattern.grid.columns);
}

struct jitter_pair_limits jitter_pair_limits(const struct limits *limits)
{
    return (struct jitter_pair_limits){
        limit_find(limits, JITTER_PAIR_LIMIT_MS, true, "jitter.pair_difference_ms"),
        limit_find(limits, JITTER_PAIR_FAILING_CELLS - 1, true, "jitter.pair_cells"),
    };
}

struct limit framedrop_limit(const struct limits *limits)
{
    return limit_find(limits, 0, false, "framedrop.dropped");
}

void photo_list_limits(const struct limits *limits, struct limit_list *list)
{
    static const struct limit_kind CODES = {
        "greatest range of codes, at this rate and 1000/1001 of it", "", 1, 255, true};
    static const struct limit_kind DIFFERENCE = {
        "a cell differs between two photographs above this", "ms", 0, 100, false};
    static const struct limit_kind CELLS = {"most cells that may differ", "", 0, 60, true};
    static const struct limit_kind DROPPED = {"most dropped frames in a photograph", "", 0, 999,
                                              true};
    for (size_t i = 0; i < COUNT_OF(JITTER_PATTERNS); i++) {
        limit_list_add(list, jitter_code_range_limit(limits, JITTER_PATTERNS[i]), CODES);
    }
    const struct jitter_pair_limits pair = jitter_pair_limits(limits);
    limit_list_add(list, pair.difference_ms, DIFFERENCE);
    limit_list_add(list, pair.cells, CELLS);
    limit_list_add(list, framedrop_limit(limits), DROPPED);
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
