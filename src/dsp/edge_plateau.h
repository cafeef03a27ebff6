/* What a settled stretch of a pooled curve says of the noise, and of how settled it is. */
#pragma once

#include "dsp/edge_curve.h"

#define PLATEAU_OCTAVES 16

struct plateau {
    struct interval interval;
    double weight_per_s;
    double pulse_s; /* The period of unlit stretches that the repeats do not fill; 0 if none. */
    double drift;   /* From its start to its end, as a share of the step; 0 within the noise. */

    /* The variance of a mean times its weight, for widths of 1, 2, 4 ... samples. White noise gives
     * the same at each; hum, leftover ripple and a slow sensor do not. */
    double noise[PLATEAU_OCTAVES];
    size_t octaves;
    double sample_s;
};

struct plateau plateau_survey(const struct edge_curve *curve, struct interval interval);

/* The variance of a mean over `width_s`, times that mean's weight. */
double plateau_noise(const struct plateau *plateau, double width_s);

/* The standard deviation of a mean over `width_s` of the plateau itself. */
double plateau_deviation(const struct plateau *plateau, double width_s);

/* The standard deviation of the settled level. */
double plateau_level_deviation(const struct plateau *plateau);

/* The least width, from half a sample up to 10 ms, at which neither plateau's means deviate by more
 * than `deviation`. */
double plateau_quiet_width_s(const struct plateau plateaus[2], double deviation);
