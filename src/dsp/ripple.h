/* Takes periodic modulation out of sweeps without slowing their edges: backlight PWM, an LCD's
 * refresh ripple, an OLED's dips, mains hum.
 *
 * Each plateau's periodic waveform is carried on through the edge, and a value becomes its share of
 * the way from the one waveform to the other. That divides out whatever multiplies the light and
 * subtracts whatever adds to it, and needs no dark level. */
#pragma once

#include "dsp/sweep.h"

/* Enough for PWM, the refresh and the mains together. */
#define RIPPLE_MAX_LINES 3

struct ripples {
    size_t count;
    double hz[RIPPLE_MAX_LINES];
    double depth; /* The mean absolute deviation of the deepest, as a share of the light. */
};

/* The sweeps, one at least, run either way between the same two levels and are not yet faced
 * forward. They end up normalised. `known` is what brighter sweeps of the same display showed, or
 * empty: a faint ripple's own frequency is too rough to carry it through the edge. Thread-safe. */
bool ripple_remove(struct sweep *sweeps, size_t count, const struct ripples *known,
                   struct ripples *found, struct error *error);
