#include "support/tones.h"

#include <gsl/gsl_randist.h>
#include <math.h>

#include "support/check.h"

/* In cycles, so that no test depends on a tone that starts at 0. */
#define START_PHASE 0.137

struct waveform tones_level(double level, double seconds, double rate_hz)
{
    struct waveform waveform;
    struct error error;
    assert_succeeds(waveform_create(&waveform, (size_t)round(seconds * rate_hz), rate_hz, &error),
                    &error);
    for (size_t i = 0; i < waveform.count; i++) {
        waveform.samples[i] = (float)level;
    }
    return waveform;
}

static double phase_at(const struct waveform *waveform, double hz, size_t index)
{
    return fmod(START_PHASE + hz * index / waveform->rate_hz, 1);
}

void tones_add_sine(struct waveform *waveform, double hz, double amplitude)
{
    for (size_t i = 0; i < waveform->count; i++) {
        waveform->samples[i] += (float)(amplitude * sin(2 * M_PI * phase_at(waveform, hz, i)));
    }
}

void tones_add_pulses(struct waveform *waveform, double hz, double duty, double height)
{
    for (size_t i = 0; i < waveform->count; i++) {
        waveform->samples[i] += phase_at(waveform, hz, i) < duty ? (float)height : 0;
    }
}

void tones_add_noise(struct waveform *waveform, double deviation, unsigned seed)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    require(random);
    gsl_rng_set(random, seed);
    for (size_t i = 0; i < waveform->count; i++) {
        waveform->samples[i] += (float)gsl_ran_gaussian_ziggurat(random, deviation);
    }
    gsl_rng_free(random);
}

void tones_quantise(struct waveform *waveform, double step)
{
    for (size_t i = 0; i < waveform->count; i++) {
        waveform->samples[i] = (float)(step * round(waveform->samples[i] / step));
    }
}

void tones_clip(struct waveform *waveform, float low, float high)
{
    for (size_t i = 0; i < waveform->count; i++) {
        waveform->samples[i] = fminf(fmaxf(waveform->samples[i], low), high);
    }
}
