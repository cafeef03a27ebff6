#include "support/captures.h"

#include <gsl/gsl_randist.h>
#include <math.h>

#include "formats/wav.h"
#include "sim/photodiode.h"
#include "support/check.h"
#include "support/scratch.h"

/* Frees `light`. */
static struct path save(const char *name, struct waveform *light)
{
    const struct path path = scratch_path(name);
    struct error error;
    assert_succeeds(wav_write(path.string, light, &error), &error);
    waveform_free(light);
    return path;
}

struct path write_flicker_capture(const char *name, double db)
{
    const double rate_hz = 1000;
    const double depth = sqrt(2) * pow(10, db / 20);
    struct waveform light;
    struct error error;
    assert_succeeds(waveform_create(&light, 20 * (size_t)rate_hz, rate_hz, &error), &error);
    gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
    for (size_t i = 0; i < light.count; i++) {
        const double sine = sin(2 * M_PI * 15 * (double)i / rate_hz);
        light.samples[i] = (float)(0.5 * (1 + depth * sine) + gsl_ran_gaussian(random, 5e-5));
    }
    gsl_rng_free(random);
    return save(name, &light);
}

struct path write_vrr_capture(const char *name, bool varies)
{
    const struct photodiode photodiode = {.rate_hz = 20000, .gain = 2.5, .floor_noise = 1e-4};
    const struct rate_sequence sequence = {.pattern = varies ? RATES_SINE : RATES_STATIC};
    struct show show = {0};
    show_rate_sequence(&show, &sequence, varies ? 48 : 144, 144, 5, 1);
    struct waveform light;
    struct error error;
    assert_succeeds(photodiode_record(&photodiode, &PANEL_FLICKERING_VA, &show, &light, &error),
                    &error);
    show_free(&show);
    return save(name, &light);
}
