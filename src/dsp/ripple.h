/* Takes periodic modulation out of sweeps without slowing their edges: backlight PWM, an LCD's
 * refresh ripple, an OLED's dips, mains hum.
 *
 * Each plateau's periodic waveform is carried on through the edge, and a value becomes its share of
 * the way from the one waveform to the other. That divides out whatever multiplies the light and
 * subtracts whatever adds to it, and needs no dark level. */
#pragma once

#include "dsp/sweep.h"

/* The sweeps, one at least, run either way between the same two levels and are not yet faced
 * forward. They end up normalised. `*depth` is the mean absolute deviation of the deepest
 * modulation, as a share of the light; 0 if there is none. Thread-safe. */
bool ripple_remove(struct sweep *sweeps, size_t count, double *depth, struct error *error);
