#include "flicker/survey.h"

#include <gsl/gsl_cdf.h>
#include <stdlib.h>
#include <string.h>

#include "dsp/decimate.h"
#include "dsp/stats.h"
#include "standards/flicker_limits.h"

#define MAX_WINDOW_SIZE ((size_t)1 << 18)
#define DECIMATED_WINDOW_SIZE ((size_t)1 << 15)
#define DECIMATED_PASS_SHARE 0.25
#define DECIMATED_REJECTION_DB 120.0
#define MAX_WINDOWS 16
#define POINTS_PER_BIN 2
/* Padding is cheap in a short window, and its few cycles need it more. */
#define SHORT_WINDOW_SIZE ((size_t)1 << 15)
#define SHORT_WINDOW_POINTS_PER_BIN 4

/* The background is a median over stretches of this width. */
#define STRETCH_BINS 32
#define STRETCH_SHARE 0.25
/* The chance that noise alone makes a line, and a margin for a background that slopes. */
#define FALSE_LINE_CHANCE 1e-3
#define LINE_MARGIN 1.5
/* The samples' seven digits make lines of their own below this share of the level. */
#define ROUNDING_SHARE 1e-7

/* Whatever makes fewer cycles in a window is drift. */
#define DRIFT_CYCLES 1.2
/* A ramp's side lobes are four times those of a tone with the same peak. */
#define DRIFT_LEAKAGE_MARGIN 8.0
#define FEW_WINDOWS 4

#define MAX_HARMONIC_ORDER 16
#define HARMONIC_TOLERANCE_BINS 0.15

/* The mean power of noise over several windows follows a gamma distribution. */
static double noise_quantile(double chance_above, size_t windows)
{
    return sqrt(gsl_cdf_gamma_Qinv(chance_above, (double)windows, 1 / (double)windows));
}

static bool background_of_points(const struct survey_range *range, size_t first, size_t count,
                                 double *amplitude, struct error *error)
{
    double *values = malloc(count * sizeof *values);
    if (!values) {
        return FAIL_MEMORY(error);
    }
    memcpy(values, range->spectrum.amplitude + first, count * sizeof *values);
    *amplitude = fmax(stats_median(values, count) / noise_quantile(0.5, range->windows),
                      ROUNDING_SHARE * fabs(range->spectrum.mean));
    free(values);
    return true;
}

bool survey_background(const struct survey_range *range, double low_hz, double high_hz,
                       double *amplitude, struct error *error)
{
    const size_t first = spectrum_index(&range->spectrum, low_hz);
    const size_t last = spectrum_index(&range->spectrum, high_hz);
    return background_of_points(range, first, last - first + 1, amplitude, error);
}

static bool find_background(struct survey_range *range, struct error *error)
{
    const struct spectrum *spectrum = &range->spectrum;
    range->noise = malloc(spectrum->count * sizeof *range->noise);
    if (!range->noise) {
        return FAIL_MEMORY(error);
    }
    const double least_width = STRETCH_BINS * spectrum->bin_hz / spectrum->step_hz;
    for (size_t first = 0; first < spectrum->count;) {
        const size_t width = (size_t)fmax(least_width, STRETCH_SHARE * first);
        const size_t end = first + 2 * width <= spectrum->count ? first + width : spectrum->count;
        double amplitude = 0;
        if (!background_of_points(range, first, end - first, &amplitude, error)) {
            return false;
        }
        while (first < end) {
            range->noise[first++] = amplitude;
        }
    }
    return survey_background(range, 0, range->high_hz, &range->least_noise, error);
}

static bool take_range(struct survey_range *range, size_t window_size, struct error *error)
{
    struct spectrum *spectrum = &range->spectrum;
    const struct waveform *light = range->light;
    const size_t padding =
        window_size <= SHORT_WINDOW_SIZE ? SHORT_WINDOW_POINTS_PER_BIN : POINTS_PER_BIN;
    if (!spectrum_create(spectrum, window_size, padding, light->rate_hz, error)) {
        return false;
    }
    range->windows = spectrum_take_average(spectrum, light->samples, light->count, MAX_WINDOWS);
    range->line_ratio =
        LINE_MARGIN * noise_quantile(FALSE_LINE_CHANCE / window_size, range->windows);
    range->low_hz = fmax(range->low_hz, SURVEY_MIN_CYCLES * spectrum->bin_hz);
    for (size_t i = 0; i <= spectrum_index(spectrum, DRIFT_CYCLES * spectrum->bin_hz); i++) {
        range->drift = fmax(range->drift, spectrum->amplitude[i]);
    }
    return find_background(range, error);
}

static size_t window_size_of(const struct waveform *light)
{
    const double size = fmax(round(FLICKER_WINDOW_S * light->rate_hz), SURVEY_MIN_SAMPLES);
    return (size_t)fmin(size, (double)light->count);
}

bool survey_take(const struct waveform *light, const struct progress *progress,
                 struct survey *survey, struct error *error)
{
    const size_t window_size = window_size_of(light);
    const struct survey_range whole = {.light = light, .high_hz = light->rate_hz / 2};
    if (window_size <= MAX_WINDOW_SIZE) {
        *survey = (struct survey){.ranges = {whole}, .range_count = 1};
        return take_range(&survey->ranges[0], window_size, error);
    }
    const size_t factor = window_size / DECIMATED_WINDOW_SIZE + 1;
    const struct decimation decimation = {.factor = factor,
                                          .pass_hz = DECIMATED_PASS_SHARE * light->rate_hz / factor,
                                          .rejection_db = DECIMATED_REJECTION_DB};
    const struct survey_range slow = {.light = &survey->decimated, .high_hz = decimation.pass_hz};
    *survey = (struct survey){.ranges = {slow, whole}, .range_count = 2};
    survey->ranges[1].low_hz = decimation.pass_hz;
    return decimate(light, &decimation, progress, &survey->decimated, error) &&
           take_range(&survey->ranges[0], window_size_of(&survey->decimated), error) &&
           take_range(&survey->ranges[1], MAX_WINDOW_SIZE, error);
}

void survey_free(struct survey *survey)
{
    for (size_t i = 0; i < survey->range_count; i++) {
        spectrum_free(&survey->ranges[i].spectrum);
        free(survey->ranges[i].noise);
    }
    waveform_free(&survey->decimated);
    *survey = (struct survey){0};
}

bool survey_is_brief(const struct survey_range *range)
{
    return range->windows < FEW_WINDOWS;
}

static bool is_drift(const struct survey_range *range, struct spectrum_peak peak)
{
    const double leakage = spectrum_leakage(peak.hz / range->spectrum.bin_hz);
    return peak.hz < SURVEY_MIN_CYCLES * range->spectrum.bin_hz ||
           peak.amplitude < DRIFT_LEAKAGE_MARGIN * range->drift * leakage;
}

bool survey_next_peak(const struct survey_range *range, size_t *index, struct line *line)
{
    const struct spectrum *spectrum = &range->spectrum;
    const size_t first = spectrum_index(spectrum, range->low_hz);
    const size_t last = spectrum_index(spectrum, range->high_hz);
    for (*index = *index < first ? first : *index + 1; *index <= last; ++*index) {
        if (!spectrum_is_peak(spectrum, *index)) {
            continue;
        }
        const struct spectrum_peak peak = spectrum_peak_at(spectrum, *index);
        if (!is_drift(range, peak)) {
            const double threshold = range->line_ratio * range->noise[*index];
            *line = (struct line){peak, range, peak.amplitude > threshold};
            return true;
        }
    }
    return false;
}

bool survey_strongest(const struct survey *survey, double ceiling, struct line *line)
{
    *line = (struct line){0};
    for (size_t i = 0; i < survey->range_count; i++) {
        const struct survey_range *range = &survey->ranges[i];
        const bool takes_any = survey_is_brief(range) && isinf(ceiling);
        struct line next;
        for (size_t index = 0; survey_next_peak(range, &index, &next);) {
            const double amplitude = next.peak.amplitude;
            if ((next.stands_out || takes_any) && amplitude < ceiling &&
                amplitude > line->peak.amplitude) {
                *line = next;
            }
        }
    }
    return line->range != NULL;
}

double survey_greatest_amplitude(const struct survey *survey)
{
    double greatest = 0;
    for (size_t i = 0; i < survey->range_count; i++) {
        const struct survey_range *range = &survey->ranges[i];
        const double low_hz = fmax(range->low_hz, FLICKER_BAND_LOW_HZ);
        greatest =
            fmax(greatest, spectrum_strongest(&range->spectrum, low_hz, range->high_hz).amplitude);
    }
    return greatest;
}

static bool has_subharmonic(const struct line *line, unsigned order, double least_share)
{
    const struct survey_range *range = line->range;
    const struct spectrum *spectrum = &range->spectrum;
    const double hz = line->peak.hz / order;
    const struct spectrum_peak peak =
        spectrum_strongest(spectrum, hz - spectrum->bin_hz, hz + spectrum->bin_hz);
    const double noise =
        survey_is_brief(range) ? range->least_noise : range->noise[spectrum_index(spectrum, hz)];
    return fabs(peak.hz - hz) <= HARMONIC_TOLERANCE_BINS * spectrum->bin_hz &&
           peak.amplitude >= least_share * line->peak.amplitude &&
           peak.amplitude > range->line_ratio * noise && !is_drift(range, peak);
}

unsigned survey_harmonic_order(const struct line *line, double least_share)
{
    unsigned order = MAX_HARMONIC_ORDER;
    while (order > 1 && !has_subharmonic(line, order, least_share)) {
        order--;
    }
    return order;
}
