/* One cycle of a periodic waveform, as straight lines between evenly spaced knots. Fitted to
 * samples by their phase, it resolves detail finer than the samples' spacing, aliases included. */
#pragma once

#include <math.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

#define CYCLE_MIN_KNOTS 8
#define CYCLE_MAX_KNOTS 1024

struct cycle {
    size_t knots;
    double value[CYCLE_MAX_KNOTS + 1];  /* The first is repeated after the last. */
    double derivative[CYCLE_MAX_KNOTS]; /* By the phase in cycles, over a few knots each way. */
};

/* The normal equations of a least-squares fit. Set `knots` and leave the rest zero. */
struct cycle_fit {
    size_t knots;
    double diagonal[CYCLE_MAX_KNOTS + 1];
    double neighbour[CYCLE_MAX_KNOTS];
    double right[CYCLE_MAX_KNOTS + 1];
};

/* A phase counts 2^32 to the cycle, so that it wraps by itself. */
#define CYCLE_PHASES 4294967296.0

static inline uint32_t cycle_phase(double cycles)
{
    return (uint32_t)(uint64_t)((cycles - floor(cycles)) * CYCLE_PHASES + 0.5);
}

struct cycle_place {
    size_t knot;
    double share; /* Of the way to the next knot. */
};

static inline struct cycle_place cycle_place(size_t knots, uint32_t phase)
{
    const uint64_t position = (uint64_t)phase * knots;
    return (struct cycle_place){position >> 32, (uint32_t)position * (1 / CYCLE_PHASES)};
}

/* From the place's knot to the next. */
static inline double cycle_rise(const struct cycle *cycle, struct cycle_place place)
{
    return cycle->value[place.knot + 1] - cycle->value[place.knot];
}

static inline double cycle_value(const struct cycle *cycle, struct cycle_place place)
{
    return cycle->value[place.knot] + place.share * cycle_rise(cycle, place);
}

static inline void cycle_fit_add(struct cycle_fit *fit, uint32_t phase, double value, double weight)
{
    const struct cycle_place place = cycle_place(fit->knots, phase);
    const double next = weight * place.share;
    const double own = weight - next;
    fit->diagonal[place.knot] += own * (1 - place.share);
    fit->diagonal[place.knot + 1] += next * place.share;
    fit->neighbour[place.knot] += own * place.share;
    fit->right[place.knot] += own * value;
    fit->right[place.knot + 1] += next * value;
}

/* Uses up `fit`. The cycle's mean is taken out, and phases with no samples are bridged. */
bool cycle_fit_solve(struct cycle_fit *fit, struct cycle *cycle, struct error *error);
