/* Gray-to-gray response time and overshoot (Adaptive-Sync Display CTS 7).
 *
 * A doubtful capture still succeeds and adds to `findings`. On success the caller frees `result`
 * with g2g_result_free; after a failure there is nothing to free. All functions are thread-safe. */
#pragma once

#include "base/findings.h"
#include "base/waveform.h"
#include "g2g/result.h"

/* One recording of the test tool's loop, which may start anywhere and have idle time around it. */
bool g2g_measure_loop(const struct waveform *light, const struct g2g_options *options,
                      struct g2g_result *result, struct findings *findings, struct error *error);

/* Two different codes, the lower first. */
struct g2g_pair {
    int low;
    int high;
};

/* Recordings in each of which two levels alternate. They are asked for when needed, so that only
 * those of one pair are in memory at a time. */
struct g2g_pair_source {
    const struct g2g_pair *pairs; /* For each recording. A pair may have several. */
    size_t count;
    bool (*load)(void *context, size_t index, struct waveform *light, struct error *error);
    void *context;
};

/* If any pair is of the revision's levels then all must be. Otherwise nothing is judged. */
bool g2g_measure_pairs(const struct g2g_pair_source *source, const struct g2g_options *options,
                       struct g2g_result *result, struct findings *findings, struct error *error);

/* A short recording that should hold one change between two different codes from 0 to 255. */
struct g2g_shot {
    int from;
    int to;
    const struct waveform *light;
};

/* Measures the shots of a triggered instrument, without judging them. */
bool g2g_measure_shots(const struct g2g_shot *shots, size_t count,
                       const struct g2g_options *options, struct g2g_result *result,
                       struct findings *findings, struct error *error);
