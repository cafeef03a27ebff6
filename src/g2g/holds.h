/* Cuts a recording into holds: the stretches between changes of picture. */
#pragma once

#include "dsp/sweep.h"
#include "dsp/trace.h"

#define HOLD_UNKNOWN (-1)

struct hold {
    struct stretch span; /* In the trace's points. */
    double level;        /* The reading in its later part. */
    double strength;     /* Of the change that starts it. */
    int label;           /* Which level it shows, counted from 0, or HOLD_UNKNOWN. */
};

/* The holds follow each other and cover the trace; there is one at least. */
struct holds {
    const struct trace *trace;
    struct hold *items;
    size_t count;
    size_t capacity;
    double typical; /* The median length, in points. */
};

/* Finds the changes that stand out of the noise, and are no mere flutter of the light at that
 * moment, counted from the reading `black`. With NAN for that, the recording is taken to alternate
 * between two levels. The caller frees `holds` with holds_free, after a failure too. */
bool holds_find(const struct trace *trace, double black, struct holds *holds, struct error *error);

/* Whether a hold is of about the typical length, as idle time and glitches are not. */
bool holds_is_regular(const struct holds *holds, size_t index);

/* Joins neighbours that have the same label. */
bool holds_join(struct holds *holds, struct error *error);

/* Places the settled stretches around the change that starts a hold other than the first. Returns
 * false if either hold is too short, or if samples were lost there. */
bool holds_cut(const struct holds *holds, size_t index, const struct waveform *light,
               struct sweep_cut *cut);

static inline double holds_typical_s(const struct holds *holds)
{
    return holds->typical * holds->trace->step_s;
}

void holds_free(struct holds *holds);
