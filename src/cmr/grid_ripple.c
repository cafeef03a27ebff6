#include "cmr/grid_ripple.h"

#include <complex.h>

/* Three stripes and the gaps between them; a lens passes nothing finer. */
#define MAX_HARMONICS 6
/* The share of the plateaus' variance that the ripple must account for. */
#define MIN_EXPLAINED 0.4
/* RMS, as a share of the light. */
#define MAX_DEPTH 0.06

struct grid_ripple {
    double pitch;
    size_t harmonics;
    double complex amplitude[MAX_HARMONICS]; /* As shares of the light. */
};

/* Returns the plateaus' variance, as a share of their light squared. */
static double project(const struct cmr_profile *profile, const struct cmr_plateaus *plateaus,
                      const struct cmr_shading *shading, struct grid_ripple *ripple)
{
    double weight = 0, variance = 0;
    for (size_t i = 0; i < profile->count; i++) {
        const bool is_behind = i >= plateaus->behind_start;
        if (!is_behind && i >= plateaus->ahead_end) {
            continue;
        }
        const double level = (is_behind ? shading->behind : shading->ahead) - shading->black;
        const double counts = (profile->level[i] - is_behind) * (shading->behind - shading->ahead);
        const double complex turn = cexp(-2 * M_PI * I * (i / ripple->pitch));
        double complex term = 2 * level * counts;
        for (size_t k = 0; k < ripple->harmonics; k++) {
            term *= turn;
            ripple->amplitude[k] += term;
        }
        weight += level * level;
        variance += counts * counts;
    }
    for (size_t k = 0; k < ripple->harmonics; k++) {
        ripple->amplitude[k] /= weight;
    }
    return variance / weight;
}

static double gain_at(const struct grid_ripple *ripple, size_t index)
{
    const double complex turn = cexp(2 * M_PI * I * (index / ripple->pitch));
    double complex sum = 0;
    for (size_t k = ripple->harmonics; k > 0; k--) {
        sum = (sum + ripple->amplitude[k - 1]) * turn;
    }
    return 1 + creal(sum);
}

bool cmr_remove_grid_ripple(const struct cmr_profile *profile, const struct cmr_plateaus *plateaus,
                            const struct cmr_shading *shading, double pitch, float *light)
{
    struct grid_ripple ripple = {.pitch = pitch,
                                 .harmonics = (size_t)fmin(pitch / 2, MAX_HARMONICS)};
    const double variance = project(profile, plateaus, shading, &ripple);
    double power = 0;
    for (size_t k = 0; k < ripple.harmonics; k++) {
        power += pow(cabs(ripple.amplitude[k]), 2) / 2;
    }
    if (!(power > MIN_EXPLAINED * variance && power < MAX_DEPTH * MAX_DEPTH)) {
        return false;
    }
    for (size_t i = 0; i < profile->count; i++) {
        light[i] = (float)(shading->black + (light[i] - shading->black) / gain_at(&ripple, i));
    }
    return true;
}
