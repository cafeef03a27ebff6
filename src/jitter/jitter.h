/* Frame-to-frame jitter from one-second photographs of the moving box (Adaptive-Sync Display
 * CTS 9). A cell's light is its frame's duration. Thread-safe. */
#pragma once

#include "base/limits.h"
#include "base/progress.h"
#include "jitter/jitter_reading.h"

#define JITTER_MAX_PHOTOS 2

struct jitter_options {
    double rate_hz;
    const struct corners *corners[JITTER_MAX_PHOTOS]; /* NULL to look for the screen. */
    const struct progress *progress;                  /* May be NULL. */
    const struct limits *limits;                      /* May be NULL. */
};

/* The figures are those of the worse photograph. What cannot be had is NAN. */
struct jitter_result {
    enum verdict verdict;
    double rate_hz;
    struct pattern_grid grid;
    double code_range; /* Free of shading, and rounded to a whole code. */
    unsigned code_range_limit;
    struct figure jitter_ms;
    double pair_cells_over;            /* NAN without two usable photographs. */
    unsigned pair_cells_limit;         /* So many may differ, */
    double pair_limit_ms;              /* by more than this. */
    char cadence[JITTER_CADENCE_SIZE]; /* Empty if there is none. */
    struct jitter_reading readings[JITTER_MAX_PHOTOS];
    struct photo_view views[JITTER_MAX_PHOTOS];
    size_t view_count; /* Of readings too. */
    size_t worse;      /* The reading that the figures are from. */
};

/* Fails, naming the ten media rates, unless `rate_hz` is one of them. */
bool jitter_check_rate(double rate_hz, struct error *error);

/* `count` is 1 or 2. The caller frees the result, after a failure too. */
bool jitter_measure(const struct photo *photos, size_t count, const struct jitter_options *options,
                    struct jitter_result *result, struct findings *findings, struct error *error);

/* Harmless on a result that is all zeros. */
void jitter_result_free(struct jitter_result *result);
