#include "flicker/flicker.h"

#include <stdlib.h>
#include <string.h>

#include "dsp/stats.h"
#include "flicker/aliasing.h"
#include "flicker/checks.h"
#include "flicker/jeita.h"
#include "flicker/noise.h"
#include "flicker/periodic.h"

/* Amplitude over RMS: 20 log10(sqrt(2)). */
#define VESA_OFFSET_DB 3.010299956639812

static void start_result(const struct waveform *light, const struct flicker_options *options,
                         struct flicker_result *result)
{
    result->convention = options->convention;
    result->jeita_db = FIGURE_UNKNOWN;
    result->frequency_hz = result->worst_window_db = result->noise_db = NAN;
    result->mean_level = stats_mean_of_samples(light->samples, light->count) - options->dark;
    memcpy(result->unit, light->unit, sizeof result->unit);
    result->periodic = (struct flicker_periodic){.dominant_hz = NAN,
                                                 .pwm_hz = NAN,
                                                 .percent_flicker = FIGURE_UNKNOWN,
                                                 .flicker_index = FIGURE_UNKNOWN,
                                                 .svm = FIGURE_UNKNOWN};
}

static void draw_trace(const struct waveform *light, double dark, struct flicker_trace *trace)
{
    trace->count = light->count < FLICKER_TRACE_POINTS ? light->count : FLICKER_TRACE_POINTS;
    for (size_t point = 0; point < trace->count; point++) {
        const size_t start = point * light->count / trace->count;
        const size_t end = (point + 1) * light->count / trace->count;
        float low = light->samples[start];
        float high = low;
        for (size_t i = start; i < end; i++) {
            low = light->samples[i] < low ? light->samples[i] : low;
            high = light->samples[i] > high ? light->samples[i] : high;
        }
        trace->time_s[point] = (start + end - 1) / 2.0 / light->rate_hz;
        trace->min[point] = low - dark;
        trace->max[point] = high - dark;
        trace->mean[point] = stats_mean_of_samples(light->samples + start, end - start) - dark;
    }
}

static bool measure_level(const struct waveform *light, const struct survey_range *range,
                          const struct flicker_options *options, struct flicker_result *result,
                          struct error *error)
{
    const size_t windows = jeita_window_count(light);
    if (windows == 0 || light->rate_hz < JEITA_MIN_RATE_HZ) {
        return true;
    }
    return noise_reading_db(range, result->mean_level, &result->noise_db, error) &&
           jeita_measure(range->light, windows, options, result, error);
}

static bool measure_figures(const struct waveform *light, const struct flicker_options *options,
                            struct flicker_result *result, struct findings *findings,
                            struct error *error)
{
    if (result->mean_level <= 0 || light->count < SURVEY_MIN_SAMPLES) {
        return true;
    }
    struct survey survey;
    const bool done = survey_take(light, options->progress, &survey, error) &&
                      measure_level(light, &survey.ranges[0], options, result, error) &&
                      periodic_measure(light, &survey, options, result, findings, error);
    if (done) {
        aliasing_check(&survey, result, findings);
    }
    survey_free(&survey);
    return done;
}

static void apply_convention(struct flicker_result *result)
{
    const double offset_db = result->convention == FLICKER_VESA ? VESA_OFFSET_DB : 0;
    result->flicker_db = (struct figure){result->jeita_db.value + offset_db, result->jeita_db.u95};
    result->limit_db = result->jeita_limit_db + offset_db;
}

static enum verdict judge(const struct flicker_result *result, struct findings *findings)
{
    const struct figure level = result->jeita_db;
    if (!figure_is_known(level)) {
        if (!findings_block_verdict(findings)) {
            findings_add(
                findings, FINDING_NO_PATTERN,
                "A window of the capture holds no light. Check the dark level, and record again.");
        }
        return VERDICT_INCONCLUSIVE;
    }
    if (figure_is_marginal(level, result->jeita_limit_db)) {
        findings_add(findings, FINDING_MARGINAL,
                     "The limit of %g dB lies within the uncertainty of %.2f ± %.2f dB (JEITA). "
                     "Record for longer, or with less noise, to narrow it.",
                     result->jeita_limit_db, level.value, level.u95);
    }
    findings_add(findings, FINDING_PROVISIONAL,
                 "The CTS does not say how the spectrum is scaled. This level is RMS over mean, "
                 "weighted before the peak is picked, as JEITA meters read it. Compare with a "
                 "reference meter before certifying.");
    if (findings_block_verdict(findings)) {
        return VERDICT_INCONCLUSIVE;
    }
    return level.value <= result->jeita_limit_db ? VERDICT_PASS : VERDICT_FAIL;
}

bool flicker_measure(const struct waveform *light, const struct flicker_options *options,
                     struct flicker_result *result, struct findings *findings, struct error *error)
{
    *result = (struct flicker_result){0};
    if (light->count == 0) {
        return FAIL(error, "there are no samples");
    }
    if (!(isfinite(light->rate_hz) && light->rate_hz > 0)) {
        return FAIL(error, "the sample rate is not known");
    }
    start_result(light, options, result);
    draw_trace(light, options->dark, &result->trace);

    /* The verdict must not depend on what the caller's list already holds. */
    struct findings own = {0};
    const struct flicker_limits limits = flicker_limits(options->limits);
    result->jeita_limit_db = limit_apply(limits.limit_db, &own);
    result->more_places_db = limit_apply(limits.more_places_db, &own);
    const bool done = measure_figures(light, options, result, &own, error) &&
                      progress_step(options->progress, "checking", 0, error) &&
                      flicker_check_capture(light, options, result, &own, error);
    if (done) {
        apply_convention(result);
        result->verdict = judge(result, &own);
        findings_merge(findings, &own, NULL);
    } else {
        flicker_result_free(result);
    }
    findings_free(&own);
    return done;
}

void flicker_result_free(struct flicker_result *result)
{
    free(result->windows.time_s);
    free(result->windows.db);
    free(result->windows.hz);
    *result = (struct flicker_result){0};
}
