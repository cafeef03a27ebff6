/* Dropped frames from a one-second photograph of the moving box between black bars (Adaptive-Sync
 * Display CTS 8). Thread-safe. */
#pragma once

#include "base/findings.h"
#include "base/limits.h"
#include "base/progress.h"
#include "base/verdict.h"
#include "jitter/photo_view.h"

struct framedrop_options {
    double rate_hz;     /* With `random`, the maximum. */
    double min_rate_hz; /* Used only with `random`. */
    bool random;
    const struct corners *corners;   /* NULL to look for the screen. */
    const struct progress *progress; /* May be NULL. */
    const struct limits *limits;     /* May be NULL. */
};

struct framedrop_result {
    enum verdict verdict;
    double rate_hz;
    double min_rate_hz; /* NAN unless `random`. */
    bool random;
    bool is_counted; /* False if the photograph allows no count. */
    size_t dropped;  /* Black cells, or with `random` black stretches, the seam aside. */
    size_t dropped_limit;
    double noise_percent; /* Of an ordinary cell's light above the bars; NAN if unknown. */
    /* Holds the grid and the corners. Once counted, it has every cell in drawing order, or with
     * `random` the stretches that are at fault, clipped or of the seam. */
    struct photo_view view;
};

/* The caller frees `result`, after a failure too. */
bool framedrop_measure(const struct photo *photo, const struct framedrop_options *options,
                       struct framedrop_result *result, struct findings *findings,
                       struct error *error);

void framedrop_result_free(struct framedrop_result *result);
