/* A recording at about a point a millisecond, smoothed until ripple and PWM are gone. It shows
 * roughly where the picture changes, and is never used to time an edge. */
#pragma once

#include <math.h>

#include "base/progress.h"
#include "base/waveform.h"

/* Half the time over which `trace_change` compares. */
#define TRACE_ARM_S 0.015

struct trace {
    float *level;
    size_t count;
    size_t box; /* Samples to a point. */
    double step_s;
    size_t arm; /* TRACE_ARM_S in points. */

    double least; /* The extremes of `level`, but for brief ones. */
    double greatest;
    double noise; /* The deviation of `trace_change` at the quieter of those extremes. */
};

/* On success the caller frees `trace` with trace_free. */
bool trace_create(const struct waveform *light, const struct progress *progress,
                  struct trace *trace, struct error *error);

/* For a point at least `arm` from both ends. */
static inline float trace_change(const struct trace *trace, size_t point)
{
    return fabsf(trace->level[point + trace->arm] - trace->level[point - trace->arm]);
}

/* How many points span a time: one at least. */
size_t trace_points(const struct trace *trace, double duration_s);

void trace_free(struct trace *trace);
