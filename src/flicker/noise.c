/* A variable refresh rate spreads real flicker over the spectrum, where it looks like noise. Each
 * estimate here can only be raised by that, so the least is taken. All stay near the band, since a
 * sensor's own filter may remove the noise farther up. */
#include "flicker/noise.h"

#include "dsp/stats.h"
#include "flicker/jeita.h"

#define OCTAVES_ABOVE_BAND 3
/* A recorder's anti-alias filter cuts in above this share of the sample rate. */
#define FLAT_SHARE 0.4

#define BLOCK_S 0.0005
#define BLOCK_READINGS 4096

/* The greatest of the band's weighted noise peaks, over the RMS amplitude of one point: the mean in
 * dB over simulated windows of white noise. */
#define NOISE_CREST_DB 6.4

static bool least_background(const struct survey_range *range, double *least, struct error *error)
{
    const double top_hz = FLAT_SHARE * range->light->rate_hz;
    if (!survey_background(range, FLICKER_BAND_LOW_HZ, FLICKER_BAND_HIGH_HZ, least, error)) {
        return false;
    }
    for (int octave = 0; octave < OCTAVES_ABOVE_BAND; octave++) {
        const double low_hz = ldexp(FLICKER_BAND_HIGH_HZ, octave);
        double amplitude = INFINITY;
        if (1.5 * low_hz <= top_hz &&
            !survey_background(range, low_hz, fmin(2 * low_hz, top_hz), &amplitude, error)) {
            return false;
        }
        *least = fmin(*least, amplitude);
    }
    return true;
}

/* The same amplitude from second differences of short blocks. Their median ignores the brief marks
 * of refreshes, whose spectrum is as flat as noise when they come at random. */
static double background_between_refreshes(const struct survey_range *range)
{
    const struct waveform *light = range->light;
    const size_t block = (size_t)fmax(round(BLOCK_S * light->rate_hz), 1);
    const size_t stride = light->count / BLOCK_READINGS + 3 * block;
    double readings[BLOCK_READINGS];
    size_t count = 0;
    for (size_t start = 0; start + stride <= light->count; start += stride) {
        const float *samples = light->samples + start;
        readings[count++] = stats_mean_of_samples(samples, block) -
                            2 * stats_mean_of_samples(samples + block, block) +
                            stats_mean_of_samples(samples + 2 * block, block);
    }
    /* A second difference has 6 times the variance; a Hann window of N gives a point 6 / N of it.
     */
    const double amplitude =
        stats_robust_deviation(readings, count) * sqrt((double)block / range->spectrum.window_size);
    /* Coarse steps can make most differences 0, which says nothing. */
    return amplitude > 0 ? amplitude : INFINITY;
}

bool noise_reading_db(const struct survey_range *range, double mean_level, double *db,
                      struct error *error)
{
    double amplitude = 0;
    if (!least_background(range, &amplitude, error)) {
        return false;
    }
    amplitude = fmin(amplitude, background_between_refreshes(range));
    *db = jeita_db_of_depth(amplitude / mean_level) + NOISE_CREST_DB;
    return true;
}
