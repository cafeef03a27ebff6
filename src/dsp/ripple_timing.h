/* Corrects the phase and frequency of a ripple in each sweep, by one Gauss-Newton step. */
#pragma once

#include "dsp/ripple_fit.h"

/* The normal equations that one plateau gives for the phase (p, in cycles) and frequency (f). */
struct timing_terms {
    double pp, pf, ff;
    double p, f;
};

struct timing {
    struct timing_terms sides[2];
    double duration_s; /* Of the sweep. */
};

/* The two sides' cycles can slip against each other while the rises' frequency goes up and the
 * falls' down, which steps for single sweeps mend only slowly. If the residuals, whose variance is
 * given, show a slip, this takes it out of `timings` and returns true: fit the cycles again. */
bool ripple_timing_allow_slip(struct timing *timings, size_t count, double variance);

/* The sweeps gather around `exact_hz`, or around what they say together if that is NAN.
 * Returns how much of the residuals' squares the corrections account for. */
double ripple_timing_apply(const struct timing *timings, struct ripple_lock *locks, size_t count,
                           double variance, double exact_hz);
