/* Takes the noise off a measured profile without moving its knees. Thread-safe. */
#pragma once

#include "cmr/plateaus.h"

/* Half-widths, in samples. */
struct cmr_smoothing {
    double reach[2];   /* Of the curves fitted around the toe and around the shoulder. */
    size_t peak_reach; /* Of the mean that the overshoot is read from. */
};

/* The RMS of each plateau about its level, as a share of the step: ahead, then behind. */
void cmr_plateau_noise(const struct cmr_profile *profile, const struct cmr_plateaus *plateaus,
                       double noise[2]);

/* As little smoothing as the noise allows. `scratch` is a profile of the same length. */
struct cmr_smoothing cmr_choose_smoothing(const struct cmr_profile *profile,
                                          const struct cmr_plateaus *plateaus, unsigned vres,
                                          struct cmr_profile *scratch);

/* Fills `smooth`, a profile of the same length and places. Its plateaus are exactly 0 and 1. */
void cmr_smooth(const struct cmr_profile *profile, const struct cmr_plateaus *plateaus,
                const struct cmr_smoothing *smoothing, struct cmr_profile *smooth);

double cmr_smooth_overshoot_percent(const struct cmr_profile *profile,
                                    const struct cmr_plateaus *plateaus,
                                    const struct cmr_smoothing *smoothing);
