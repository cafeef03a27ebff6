#include "jitter/vrr_segment.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "dsp/decimate.h"
#include "dsp/spectrum.h"
#include "dsp/stats.h"
#include "jitter/vrr_filter.h"

/* Enough for the shortest marks, which last about 0.2 ms. */
#define WORKING_RATE_HZ 16000.0
#define PASS_HZ 2500.0
#define STOP_HZ 8000.0
#define REJECTION_DB 90.0

/* Where most neighbours are equal, noise does not blur the converter's steps, and drift alone makes
 * a staircase. This floor asks a mark to be well over one step high. */
#define UNDITHERED_SHARE 0.7
#define NOISE_PER_STEP 0.25
#define ROUNDING_SHARE 4e-6

/* Some backlights repeat a pattern of up to four pulses, whose strongest line is then a harmonic.
 */
#define MAX_PULSES_PER_PATTERN 4
#define MIN_FUNDAMENTAL_SHARE 0.05
#define PWM_DRIFT_SHARE 0.02
/* EN 50160 keeps the grid within 1 % of its nominal frequency. */
#define GRID_DRIFT_SHARE 0.01
#define SPECTRUM_PADDING 2

static const double GRIDS_HZ[VRR_GRID_COUNT] = {50, 60};

static double least_noise(const struct waveform *light)
{
    float step = INFINITY;
    size_t equal = 0;
    for (size_t i = 1; i < light->count; i++) {
        const float change = fabsf(light->samples[i] - light->samples[i - 1]);
        equal += change == 0;
        step = change > 0 && change < step ? change : step;
    }
    const double mean = stats_mean_of_samples(light->samples, light->count);
    const bool is_undithered = equal > UNDITHERED_SHARE * light->count;
    return fmax(ROUNDING_SHARE * fabs(mean), is_undithered ? NOISE_PER_STEP * step : 0);
}

static bool to_working_rate(const struct waveform *input, struct waveform *output,
                            struct error *error)
{
    const struct decimation decimation = {(size_t)fmin(input->rate_hz / WORKING_RATE_HZ, 1e9),
                                          PASS_HZ, STOP_HZ, REJECTION_DB};
    if (decimation.factor > 1) {
        return decimate(input, &decimation, NULL, output, error);
    }
    if (!waveform_create(output, input->count, input->rate_hz, error)) {
        return false;
    }
    memcpy(output->samples, input->samples, input->count * sizeof *input->samples);
    return true;
}

bool vrr_segment_cut(const struct waveform *capture, size_t first, size_t count,
                     struct vrr_segment *segment, struct error *error)
{
    const struct waveform part = {
        .samples = capture->samples + first, .count = count, .rate_hz = capture->rate_hz};
    *segment = (struct vrr_segment){.capture_rate_hz = capture->rate_hz,
                                    .start_s = first / capture->rate_hz,
                                    .least_noise = least_noise(&part)};
    if (!to_working_rate(&part, &segment->light, error)) {
        return false;
    }
    segment->clean = calloc(segment->light.count, sizeof(float));
    segment->slope = calloc(segment->light.count, sizeof(float));
    segment->spare = calloc(segment->light.count, sizeof(float));
    return (segment->clean && segment->slope && segment->spare) || FAIL_MEMORY(error);
}

void vrr_segment_free(struct vrr_segment *segment)
{
    waveform_free(&segment->light);
    free(segment->clean);
    free(segment->slope);
    free(segment->spare);
    *segment = (struct vrr_segment){0};
}

static bool take_spectrum(const struct waveform *light, struct spectrum *spectrum,
                          struct error *error)
{
    if (!spectrum_create(spectrum, light->count, SPECTRUM_PADDING, light->rate_hz, error)) {
        return false;
    }
    spectrum_take(spectrum, light->samples);
    return true;
}

static double exact_hz(const struct waveform *light, struct spectrum_peak peak)
{
    return peak.amplitude > 0
               ? spectrum_refine_tone(light->samples, light->count, light->rate_hz, peak.hz).hz
               : 0;
}

static struct spectrum_peak line_near(const struct spectrum *spectrum, double hz, double share)
{
    const double reach_hz = fmax(share * hz, spectrum->step_hz);
    return spectrum_strongest(spectrum, hz - reach_hz, hz + reach_hz);
}

static double find_pwm_hz(const struct waveform *light, const struct spectrum *spectrum)
{
    const struct spectrum_peak top =
        spectrum_strongest(spectrum, VRR_MIN_PWM_HZ, light->rate_hz / 2);
    const double top_hz = exact_hz(light, top);
    for (int pulses = MAX_PULSES_PER_PATTERN; pulses > 1; pulses--) {
        const double hz = top_hz / pulses;
        if (hz >= VRR_MIN_PWM_HZ &&
            line_near(spectrum, hz, 0).amplitude >= MIN_FUNDAMENTAL_SHARE * top.amplitude) {
            return hz;
        }
    }
    return top_hz;
}

/* Lamps ripple at twice the grid's frequency; hum in the cable is at the frequency itself. */
static double find_grid_hz(const struct waveform *light, const struct spectrum *spectrum, double hz)
{
    const struct spectrum_peak hum = line_near(spectrum, hz, GRID_DRIFT_SHARE);
    const struct spectrum_peak lamps = line_near(spectrum, 2 * hz, GRID_DRIFT_SHARE);
    return hum.amplitude > lamps.amplitude ? exact_hz(light, hum) : exact_hz(light, lamps) / 2;
}

bool vrr_segment_find_lines(const struct vrr_segment *segment, struct vrr_lines *lines,
                            struct error *error)
{
    struct spectrum spectrum;
    if (!take_spectrum(&segment->light, &spectrum, error)) {
        return false;
    }
    lines->pwm_hz = find_pwm_hz(&segment->light, &spectrum);
    for (size_t i = 0; i < VRR_GRID_COUNT; i++) {
        lines->grid_hz[i] = find_grid_hz(&segment->light, &spectrum, GRIDS_HZ[i]);
    }
    spectrum_free(&spectrum);
    return true;
}

static double follow_pwm_hz(const struct waveform *light, const struct spectrum *spectrum,
                            double hz)
{
    const double found_hz = find_pwm_hz(light, spectrum);
    return fabs(found_hz - hz) <= PWM_DRIFT_SHARE * hz ? found_hz : hz;
}

bool vrr_segment_follow(const struct vrr_segment *segment, struct vrr_ripple *ripple,
                        struct error *error)
{
    if (ripple->pwm_hz == 0 && ripple->grid_hz == 0) {
        return true;
    }
    struct spectrum spectrum;
    if (!take_spectrum(&segment->light, &spectrum, error)) {
        return false;
    }
    if (ripple->pwm_hz > 0) {
        ripple->pwm_hz = follow_pwm_hz(&segment->light, &spectrum, ripple->pwm_hz);
    }
    if (ripple->grid_hz > 0) {
        ripple->grid_hz = find_grid_hz(&segment->light, &spectrum, ripple->grid_hz);
    }
    spectrum_free(&spectrum);
    return true;
}

void vrr_segment_clean(struct vrr_segment *segment, const struct vrr_ripple *ripple)
{
    const size_t count = segment->light.count;
    const double rate_hz = segment->light.rate_hz;
    memcpy(segment->clean, segment->light.samples, count * sizeof(float));
    segment->pwm_hz = ripple->pwm_hz;
    if (ripple->pwm_hz > 0) {
        /* The mean cycle takes the harmonics' aliases along. PWM multiplies the marks, though, and
         * so leaves sidebands, which only averaging over its period removes. */
        vrr_subtract_cycle(segment->clean, count, ripple->pwm_hz / rate_hz);
        vrr_average(segment->clean, segment->spare, count, rate_hz / ripple->pwm_hz);
        vrr_average(segment->spare, segment->clean, count, rate_hz / ripple->pwm_hz);
    }
    if (ripple->grid_hz > 0) {
        const double top_hz = fmin(ripple->grid_harmonics_hz, rate_hz / 2 - ripple->grid_hz);
        vrr_subtract_harmonics(segment->clean, count, ripple->grid_hz / rate_hz,
                               (size_t)fmax(top_hz / ripple->grid_hz, 0));
    }
}

void vrr_segment_slope(struct vrr_segment *segment, double scale_s)
{
    const size_t count = segment->light.count;
    const double width = fmax(scale_s * segment->light.rate_hz, 1);
    const size_t reach = (size_t)lround(width / 2);
    vrr_average(segment->clean, segment->slope, count, width);
    vrr_average(segment->slope, segment->spare, count, fmax(width / 2, 1));
    memset(segment->slope, 0, count * sizeof(float));
    for (size_t i = reach; i + reach < count; i++) {
        segment->slope[i] = segment->spare[i + reach] - segment->spare[i - reach];
    }
}
