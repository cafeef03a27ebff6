/* The gamma of a gray scale: the slope of log(L - black) against log(level). Thread-safe. */
#pragma once

#include "base/findings.h"
#include "hdr/basic_patch.h"

/* Every code of a 10-bit signal. */
#define BASIC_MAX_GRAYS 1024

struct basic_gray {
    double level; /* In any unit that is proportional to the signal. */
    struct basic_patch patch;
    double fitted_cd_m2; /* NAN for a level that the fit leaves out. */
};

struct basic_gray_scale {
    struct basic_gray *grays; /* In rising order. */
    size_t count;
    struct figure gamma;
    double r2;
};

/* Fills in the figures from the grays. `black`, with the uncertainty of its repeats, is used unless
 * one of them is at level 0. */
void basic_gamma_fit(struct basic_gray_scale *scale, struct figure black,
                     const struct calibration *profile, struct findings *findings);
