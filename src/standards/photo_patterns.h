/* The moving-box patterns that VESA's Adaptive-Sync Display CTS has photographed (8 and 9). One
 * cell is lit in each frame, left to right and then top to bottom. Thread-safe. */
#pragma once

#include <stdbool.h>

#include "standards/limit_list.h"

struct pattern_grid {
    unsigned rows;
    unsigned columns;
};

struct jitter_pattern {
    struct pattern_grid grid;
    unsigned code_range_limit; /* CTS Table 9-1. */
};

/* False unless `rate_hz` is one of the ten media rates, to 0.2 %. */
bool jitter_pattern_for(double rate_hz, struct jitter_pattern *pattern);

/* Revision 1.1, provisional: from its summary in slides, as its own text is not public. */
#define JITTER_PAIR_LIMIT_MS 1.0
#define JITTER_PAIR_FAILING_CELLS 3

/* Of two photographs, `cells` may differ by more than `difference_ms`. */
struct jitter_pair_limits {
    struct limit difference_ms;
    struct limit cells;
};

/* For a pattern that jitter_pattern_for gave. */
struct limit jitter_code_range_limit(const struct limits *limits, struct jitter_pattern pattern);
struct jitter_pair_limits jitter_pair_limits(const struct limits *limits);

/* How many frames may be dropped: by CTS 8, none. */
struct limit framedrop_limit(const struct limits *limits);

void photo_list_limits(const struct limits *limits, struct limit_list *list);

/* The rates for which there is a frame-drop grid. */
#define FRAMEDROP_LEAST_HZ 4.0
#define FRAMEDROP_GREATEST_HZ 2000.0

/* A cell for each frame of a second, as near to square as their number divides. These are false
 * for a rate outside the bounds above, or a minimum above the maximum. */
bool framedrop_grid_for(double rate_hz, struct pattern_grid *grid);
bool framedrop_random_grid_for(double min_hz, double max_hz, struct pattern_grid *grid);

/* A black bar lies on every row boundary of the frame-drop pattern, the screen's top and bottom
 * included, and reaches this share of a row's height to each side. */
#define FRAMEDROP_BAR_REACH 0.1

/* The CTS asks for one second (8.2, 9.2). Cameras step by a third of a stop, to 0.8 and 1.3 s. */
#define PHOTO_LEAST_EXPOSURE_S 0.9
#define PHOTO_GREATEST_EXPOSURE_S 1.1
