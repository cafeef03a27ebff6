#include "sim/photodiode.h"

#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>
#include <math.h>

static float reading(const struct photodiode *photodiode, double light, const gsl_rng *random)
{
    const double signal = photodiode->gain * light;
    const double variance = photodiode->floor_noise * photodiode->floor_noise +
                            photodiode->shot_noise * photodiode->shot_noise * fabs(signal);
    const double noise = sqrt(variance) * gsl_ran_gaussian_ziggurat(random, 1);
    return (float)fmin(fmax(photodiode->dark + signal + noise, -1), 1);
}

static void fill(const struct photodiode *photodiode, const struct panel *panel,
                 const struct show *show, const gsl_rng *random, struct waveform *light)
{
    const double period_s = 1 / photodiode->rate_hz;
    struct pixel pixel = pixel_settled(panel, show->refreshes[0]);
    size_t current = 0;
    double end_s = show->refreshes[0].duration_s;
    for (size_t i = 0; i < light->count; i++) {
        const double time_s = (double)i * period_s;
        while (time_s >= end_s && current + 1 < show->count) {
            const struct refresh *next = &show->refreshes[++current];
            pixel_refresh(&pixel, next->code, end_s);
            end_s += next->duration_s;
        }
        light->samples[i] = reading(photodiode, pixel_light(&pixel, time_s, period_s), random);
    }
}

bool photodiode_record(const struct photodiode *photodiode, const struct panel *panel,
                       const struct show *show, struct waveform *light, struct error *error)
{
    if (show->failed) {
        return FAIL_MEMORY(error);
    }
    if (show->count == 0) {
        return FAIL(error, "the show is empty");
    }
    const size_t count = (size_t)(show->duration_s * photodiode->rate_hz);
    if (!waveform_create(light, count, photodiode->rate_hz, error)) {
        return false;
    }
    gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
    if (!random) {
        waveform_free(light);
        return FAIL_MEMORY(error);
    }
    gsl_rng_set(random, photodiode->seed);
    light->floor = -1;
    light->ceiling = 1;
    fill(photodiode, panel, show, random, light);
    gsl_rng_free(random);
    return true;
}
