/* Telling lost samples from rounding and jitter, at one step of a time column. Thread-safe. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define SIDE_TICKS 32 /* How far the line is followed on each side of a long step. */
#define NEAR_TICKS 3
#define STEADY_WITHIN 0.05

/* A row at which the time changes. Coarse times stay the same for many rows between. */
struct tick {
    double row;
    double time;
};

/* A quick test that nearly every step of an even clock fails. `at` is 1 or more. */
static inline bool time_step_may_be_gap(const struct tick *ticks, size_t at)
{
    return at <= NEAR_TICKS ||
           NEAR_TICKS * (ticks[at].time - ticks[at - 1].time) >
               (1 + STEADY_WITHIN) * (ticks[at - 1].time - ticks[at - 1 - NEAR_TICKS].time);
}

/* The sample period around the step to tick `at` if that step is a gap; NAN if it is not. */
double time_step_period_at_gap(const struct tick *ticks, size_t count, size_t at);
