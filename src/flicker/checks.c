#include "flicker/checks.h"

#include <stdlib.h>

#include "dsp/capture_checks.h"
#include "dsp/stats.h"
#include "flicker/jeita.h"

/* A backlight that settles drifts by a few percent; a change of picture moves the light by more. */
#define STEADY_STRETCH_S 0.25
#define STEADY_SHARE 0.10

/* Below this rate, refresh and mains harmonics can alias into the band. */
#define ADVISED_RATE_HZ 1000.0

/* A window that spans no more converter steps than this has too little noise to dither them. */
#define UNDITHERED_STEPS 2.5
/* A larger jump than this share of the light is the light's own, not the converter's. */
#define MAX_STEP_SHARE 0.05
/* Any tone that just crosses a threshold comes out as a square wave of this amplitude, in steps. */
#define STEP_ERROR (2 / M_PI)

static void check_length(const struct waveform *light, struct findings *findings)
{
    if (jeita_window_count(light) < FLICKER_WINDOWS) {
        findings_add(findings, FINDING_TOO_SHORT,
                     "The capture lasts %.4g s, and the CTS asks for %d readings of %g s. Record "
                     "for at least %g s.",
                     waveform_duration_s(light), FLICKER_WINDOWS, FLICKER_WINDOW_S,
                     FLICKER_WINDOWS * FLICKER_WINDOW_S);
    }
}

static void check_rate(const struct waveform *light, struct findings *findings)
{
    if (light->rate_hz < JEITA_MIN_RATE_HZ) {
        findings_add(findings, FINDING_TOO_SHORT,
                     "%.4g samples a second are too few to show flicker up to %g Hz. Record at "
                     "%g or more, or correct the file's time base.",
                     light->rate_hz, FLICKER_BAND_HIGH_HZ, ADVISED_RATE_HZ);
    } else if (round(light->rate_hz) < ADVISED_RATE_HZ) {
        findings_add(
            findings, FINDING_SENSOR_LIMITED,
            "At %.4g samples a second, refresh ripple and PWM above %.4g Hz alias, perhaps "
            "into the band, unless the recorder filters them out. Record at %g or more.",
            light->rate_hz, light->rate_hz / 2, ADVISED_RATE_HZ);
    }
}

static double stretch_level(const struct waveform *light, size_t size, size_t index, double dark)
{
    return stats_mean_of_samples(light->samples + index * size, size) - dark;
}

static bool check_steadiness(const struct waveform *light, double dark, struct findings *findings,
                             struct error *error)
{
    const size_t size = (size_t)round(STEADY_STRETCH_S * light->rate_hz);
    const size_t count = light->count / size;
    if (count < 2) {
        return true;
    }
    double *levels = malloc(2 * count * sizeof *levels);
    if (!levels) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < count; i++) {
        levels[i] = levels[count + i] = stretch_level(light, size, i, dark);
    }
    const double median = stats_median(levels + count, count);
    size_t first = 0;
    while (first < count && fabs(levels[first] - median) <= STEADY_SHARE * median) {
        first++;
    }
    if (first < count) {
        findings_add(findings, FINDING_NOT_STEADY,
                     "At %.2f s the light is %.4g, over %.0f %% from its median of %.4g. Keep the "
                     "picture and the sensor still, turn off dimming and screen savers, let the "
                     "display warm up, and record again.",
                     first * size / light->rate_hz, levels[first], 100 * STEADY_SHARE, median);
    }
    free(levels);
    return true;
}

/* The converter's step if the samples span only a few: 0 if they never change, NAN if they vary
 * freely, which is plain after the first few. */
static double undithered_step(const float *samples, size_t count)
{
    double step = INFINITY;
    double low = samples[0];
    double high = samples[0];
    for (size_t i = 1; i < count; i++) {
        if (samples[i] != samples[i - 1]) {
            step = fmin(step, fabs((double)samples[i] - samples[i - 1]));
            low = fmin(low, samples[i]);
            high = fmax(high, samples[i]);
            if (high - low > UNDITHERED_STEPS * step) {
                return NAN;
            }
        }
    }
    return isinf(step) ? 0 : step;
}

static void add_stuck(const struct waveform *light, size_t start, size_t size,
                      struct findings *findings)
{
    findings_add(findings, FINDING_CLIPPED,
                 "From %.4g s the signal stays at exactly %.6g for %.4g s, without even noise. The "
                 "sensor is saturated or disconnected, or the recorder's steps are too coarse to "
                 "show flicker. Check the channel, the gain and the range, and record again.",
                 start / light->rate_hz, light->samples[start], size / light->rate_hz);
}

/* Whether the error that steps of this size can make reaches from the reading to the limit. */
static bool steps_can_turn_verdict(double step_share, const struct flicker_result *result)
{
    const double error = pow(10, jeita_db_of_depth(STEP_ERROR * step_share) / 20);
    return step_share <= MAX_STEP_SHARE && fabs(pow(10, result->jeita_db.value / 20) -
                                                pow(10, result->jeita_limit_db / 20)) < error;
}

static void check_resolution(const struct waveform *light, struct flicker_result *result,
                             struct findings *findings)
{
    const size_t size = (size_t)fmin(FLICKER_WINDOW_S * light->rate_hz, (double)light->count);
    double coarsest = 0;
    for (size_t start = 0; size > 1 && start + size <= light->count; start += size) {
        const double step = undithered_step(light->samples + start, size);
        if (step == 0) {
            add_stuck(light, start, size, findings);
            result->jeita_db = FIGURE_UNKNOWN;
            result->frequency_hz = result->worst_window_db = result->noise_db = NAN;
            result->periodic.svm = FIGURE_UNKNOWN;
            return;
        }
        coarsest = fmax(coarsest, step);
    }
    if (steps_can_turn_verdict(coarsest / result->mean_level, result)) {
        findings_add(findings, FINDING_NOISY,
                     "The signal moves in steps of %.2g %% of the light and spans at most two, so "
                     "rounding could hide flicker at the limit, or make it. Raise the gain, narrow "
                     "the recorder's range or use more bits, and record again.",
                     100 * coarsest / result->mean_level);
    }
}

static void check_noise(const struct flicker_result *result, struct findings *findings)
{
    if (result->noise_db > result->jeita_limit_db) {
        findings_add(findings, FINDING_NOISY,
                     "Noise alone would read %.1f dB (JEITA), above the limit of %g dB. Get more "
                     "light to the sensor or raise its gain, and record again.",
                     result->noise_db, result->jeita_limit_db);
    }
}

static void add_no_light(double dark, double mean_level, struct findings *findings)
{
    findings_add(findings, FINDING_NO_PATTERN,
                 "There is no light: the mean reading, %.4g, is not above the dark level, %.4g. "
                 "Check the channel and the dark level. The input must be DC-coupled, and must "
                 "rise with the light.",
                 mean_level + dark, dark);
}

bool flicker_check_capture(const struct waveform *light, const struct flicker_options *options,
                           struct flicker_result *result, struct findings *findings,
                           struct error *error)
{
    check_length(light, findings);
    check_rate(light, findings);
    capture_check_gaps(light, findings);
    const struct rails rails = clipping_find_rails(light);
    capture_check_clipping(light, &rails, options->dark, findings);
    if (result->mean_level <= 0) {
        add_no_light(options->dark, result->mean_level, findings);
        return true;
    }
    if (light->rate_hz < JEITA_MIN_RATE_HZ) {
        return true;
    }
    check_resolution(light, result, findings);
    check_noise(result, findings);
    return check_steadiness(light, options->dark, findings, error);
}
