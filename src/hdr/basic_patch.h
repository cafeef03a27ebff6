/* The repeated readings of one patch, and how their uncertainty carries on. Thread-safe.
 *
 * Here and in the rest of the suite, `profile` is the meter's, or NULL. Readings come corrected. */
#pragma once

#include "base/calibration.h"
#include "base/figure.h"
#include "color/xyz.h"

struct basic_patch {
    size_t count; /* With 0, all else is NAN. */
    struct figure cd_m2;
    struct figure scattered_cd_m2; /* With the repeats' uncertainty alone, for ratios. */
    struct xy color;
    /* Two independent errors of `color`, each at 95 %: x and y seldom scatter apart. */
    struct xy errors[2];
};

struct basic_patch basic_patch_of(const struct xyz *repeats, size_t count,
                                  const struct calibration *profile);

/* A figure made from the chromaticities of up to three patches. */
struct figure basic_color_figure(double (*measure)(const struct xy *colors),
                                 const struct basic_patch *patches, size_t count);

/* Unknown unless `below` stands clear of 0. The errors that the two bring are taken as independent,
 * and the profile adds those that do not cancel. */
struct figure basic_ratio(struct figure above, struct figure below,
                          const struct calibration *profile);
