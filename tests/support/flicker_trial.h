/* One flicker measurement, for the tests of the analysis and of its report. */
#pragma once

#include "flicker/flicker.h"
#include "support/check.h"
#include "support/tones.h"

/* The amplitude over the mean of a sine below 20 Hz that reads `db`. */
static inline double depth_of_db(double db)
{
    return M_SQRT2 * pow(10, db / 20);
}

/* Light of level 1 with one sine, and noise that alone reads about -100 dB. */
static inline struct waveform flickering_light(double hz, double depth, double seconds,
                                               double rate_hz)
{
    struct waveform light = tones_level(1, seconds, rate_hz);
    tones_add_sine(&light, hz, depth);
    tones_add_noise(&light, 1e-4, 1);
    return light;
}

struct trial {
    struct flicker_result result;
    struct findings findings;
};

/* Frees `light`. What it returns is valid until the next call. */
static inline const struct trial *trial_with(struct waveform light, struct flicker_options options)
{
    static struct trial trial;
    flicker_result_free(&trial.result);
    findings_free(&trial.findings);
    struct error error;
    assert_succeeds(flicker_measure(&light, &options, &trial.result, &trial.findings, &error),
                    &error);
    waveform_free(&light);
    return &trial;
}

static inline const struct trial *trial_of(struct waveform light)
{
    return trial_with(light, (struct flicker_options){0});
}
