/* What a simulated display is told to show: one gray code and one duration for each refresh. */
#pragma once

#include <stddef.h>

#include "standards/adaptive_sync.h"

struct refresh {
    double duration_s;
    int code; /* 0 to 255. */
};

/* Start from {0}; append freely. Recording a show that has `failed` is an error. */
struct show {
    struct refresh *refreshes;
    size_t count;
    size_t capacity;
    double duration_s;
    bool failed; /* Memory ran out. */
};

void show_hold(struct show *show, int code, double hz, size_t refreshes);

/* At least `seconds` of code 127 under one of the CTS's rate sequences, on a display of the given
 * range. `seed` only matters to the random sequence. */
void show_rate_sequence(struct show *show, const struct rate_sequence *sequence, double min_hz,
                        double max_hz, double seconds, unsigned seed);

struct rate_range {
    double min_hz;
    double max_hz;
    double increase_ms; /* A frame may last this much longer than the last, */
    double decrease_ms; /* or this much less. 0 allows any change. */
};

/* The same, from a source that keeps to the frame-duration tolerances (CTS Table 2-1, note f). */
void show_tolerated_sequence(struct show *show, const struct rate_sequence *sequence,
                             struct rate_range range, double seconds, unsigned seed);

/* The gray-to-gray loop of VESA's test tool, in which every ordered pair of the rising `levels`
 * occurs twice. It ends on the first level again, so that the last loop is whole. */
void show_g2g_loops(struct show *show, const int *levels, size_t level_count, double hz,
                    size_t loops);

/* Two codes in turn, with `cycles` transitions each way. */
void show_g2g_pair(struct show *show, int first, int second, double hz, size_t cycles);

#define SHOW_RISE_CYCLE_S 10.0
#define SHOW_RISE_CYCLES 5 /* As many as the test judges. */

/* DisplayHDR's rise time: 5 s of black, then `cycles` times 5 s each of white and black. */
void show_rise(struct show *show, size_t cycles);

void show_free(struct show *show);
