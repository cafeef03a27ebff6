#include "flicker/jeita.h"

#include <stdlib.h>

#include "dsp/decimate.h"
#include "dsp/spectrum.h"
#include "dsp/stats.h"

/* Full-depth PWM that aliased past this filter would read under -115 dB. */
#define BAND_RATE_HZ 500.0
#define BAND_PASS_HZ 75.0
#define BAND_REJECTION_DB 120.0

#define POINTS_PER_BIN 8
/* A tone exactly on an end of the band must not be lost to the scatter of its frequency. */
#define BAND_EDGE_TOLERANCE_HZ 0.03
/* A peak under this many times a slower tone's side lobes may be one of them. */
#define SIDE_LOBE_MARGIN 3.0
#define MAX_SLOW_TONES 3
/* A recorder may stop a few samples early. The window's weight there is under 1e-5. */
#define WINDOW_SHORTFALL 0.001
/* Of the filter and the interpolation together. */
#define METHOD_U95_DB 0.01
/* The least level that the samples' seven digits can show. An empty band reads this. */
#define RESOLUTION_DB (-150.0)

#define EVIDENCE_LOW_HZ 0.5
#define EVIDENCE_STEP_HZ 0.125

struct reader {
    struct spectrum spectrum;
    float *samples; /* One window, less the dark level. */
    double rate_hz;
};

size_t jeita_window_count(const struct waveform *light)
{
    return (size_t)(waveform_duration_s(light) / FLICKER_WINDOW_S + WINDOW_SHORTFALL);
}

/* Provisional: CTS 6.4.2 does not say how the spectrum is scaled, only that its figure is 3 dB
 * under VESA's, which is amplitude over mean. */
double jeita_db_of_depth(double depth)
{
    return 20 * log10(depth / M_SQRT2);
}

static double weighted(struct spectrum_peak peak)
{
    return peak.amplitude * flicker_weight(peak.hz);
}

/* Provisional: read literally, CTS 6.4.2 picks the peak and then weights it. Its note a, and
 * meters, weight first. */
static struct spectrum_peak most_visible_peak(const struct spectrum *spectrum)
{
    const double low_hz = FLICKER_BAND_LOW_HZ - BAND_EDGE_TOLERANCE_HZ;
    const double high_hz = FLICKER_BAND_HIGH_HZ + BAND_EDGE_TOLERANCE_HZ;
    struct spectrum_peak best = {NAN, 0};
    for (size_t i = spectrum_index(spectrum, low_hz); i <= spectrum_index(spectrum, high_hz); i++) {
        if (spectrum_is_peak(spectrum, i)) {
            const struct spectrum_peak peak = spectrum_peak_at(spectrum, i);
            if (peak.hz >= low_hz && peak.hz <= high_hz && weighted(peak) > weighted(best)) {
                best = peak;
            }
        }
    }
    return best;
}

static void subtract_tone(struct reader *reader, double hz)
{
    const size_t count = reader->spectrum.window_size;
    const double complex tone = spectrum_tone(reader->samples, count, reader->rate_hz, hz);
    for (size_t i = 0; i < count; i++) {
        reader->samples[i] -= (float)creal(tone * cexp(2 * M_PI * I * hz * i / reader->rate_hz));
    }
}

static bool may_be_side_lobe(const struct spectrum *spectrum, struct spectrum_peak peak,
                             struct spectrum_peak slow)
{
    const double bins = (peak.hz - slow.hz) / spectrum->bin_hz;
    return bins > 2 && peak.amplitude < SIDE_LOBE_MARGIN * slow.amplitude * spectrum_leakage(bins);
}

/* The side lobes of a strong tone below the band are local maxima within it. Where the best peak
 * may be one, the tone is taken out and the window read again. */
static struct spectrum_peak peak_without_leakage(struct reader *reader)
{
    struct spectrum *spectrum = &reader->spectrum;
    struct spectrum_peak peak = most_visible_peak(spectrum);
    for (int tone = 0; tone < MAX_SLOW_TONES; tone++) {
        const struct spectrum_peak slow = spectrum_strongest(spectrum, 0, FLICKER_BAND_LOW_HZ);
        if (!may_be_side_lobe(spectrum, peak, slow)) {
            break;
        }
        subtract_tone(reader, slow.hz);
        spectrum_take(spectrum, reader->samples);
        peak = most_visible_peak(spectrum);
    }
    return peak;
}

static void load_window(struct reader *reader, const struct waveform *band, size_t window,
                        double dark)
{
    const size_t start = (size_t)round(window * FLICKER_WINDOW_S * band->rate_hz);
    for (size_t i = 0; i < reader->spectrum.window_size; i++) {
        const size_t index = start + i < band->count ? start + i : band->count - 1;
        reader->samples[i] = (float)(band->samples[index] - dark);
    }
}

static void add_evidence(const struct spectrum *spectrum, double *powers)
{
    for (size_t i = 0; i < FLICKER_SPECTRUM_POINTS; i++) {
        const size_t index = spectrum_index(spectrum, EVIDENCE_LOW_HZ + i * EVIDENCE_STEP_HZ);
        const double depth = spectrum->amplitude[index] / spectrum->mean;
        powers[i] += depth * depth;
    }
}

static void finish_evidence(const double *powers, size_t windows, struct flicker_spectrum *evidence)
{
    evidence->count = FLICKER_SPECTRUM_POINTS;
    for (size_t i = 0; i < FLICKER_SPECTRUM_POINTS; i++) {
        evidence->hz[i] = EVIDENCE_LOW_HZ + i * EVIDENCE_STEP_HZ;
        evidence->db[i] = jeita_db_of_depth(sqrt(powers[i] / windows));
    }
}

static bool read_windows(struct reader *reader, const struct waveform *band,
                         const struct flicker_options *options, struct flicker_result *result,
                         struct error *error)
{
    struct flicker_windows *windows = &result->windows;
    double powers[FLICKER_SPECTRUM_POINTS] = {0};
    for (size_t i = 0; i < windows->count; i++) {
        if (!progress_step(options->progress, "flicker", (double)i / windows->count, error)) {
            return false;
        }
        load_window(reader, band, i, options->dark);
        spectrum_take(&reader->spectrum, reader->samples);
        add_evidence(&reader->spectrum, powers);
        const double mean = reader->spectrum.mean;
        const struct spectrum_peak peak = peak_without_leakage(reader);

        windows->time_s[i] = (i + 0.5) * FLICKER_WINDOW_S;
        windows->db[i] =
            mean > 0 ? fmax(jeita_db_of_depth(weighted(peak) / mean), RESOLUTION_DB) : NAN;
        windows->hz[i] = peak.hz;
    }
    finish_evidence(powers, windows->count, &result->spectrum);
    return true;
}

static bool read_band(const struct waveform *band, const struct flicker_options *options,
                      struct flicker_result *result, struct error *error)
{
    const size_t size = (size_t)round(FLICKER_WINDOW_S * band->rate_hz);
    struct reader reader = {.samples = malloc(size * sizeof(float)), .rate_hz = band->rate_hz};
    const bool done =
        (reader.samples || FAIL_MEMORY(error)) &&
        spectrum_create(&reader.spectrum, size, POINTS_PER_BIN, band->rate_hz, error) &&
        read_windows(&reader, band, options, result, error);
    spectrum_free(&reader.spectrum);
    free(reader.samples);
    return done;
}

static bool read_light(const struct waveform *light, const struct flicker_options *options,
                       struct flicker_result *result, struct error *error)
{
    const struct decimation decimation = {.factor = (size_t)(light->rate_hz / BAND_RATE_HZ),
                                          .pass_hz = BAND_PASS_HZ,
                                          .rejection_db = BAND_REJECTION_DB};
    if (decimation.factor < 2) {
        return read_band(light, options, result, error);
    }
    struct waveform band;
    const bool done = decimate(light, &decimation, options->progress, &band, error) &&
                      read_band(&band, options, result, error);
    waveform_free(&band);
    return done;
}

/* Taking the greatest peak lifts a reading that is near the noise, in every window alike, so their
 * scatter does not show it. This is 3 dB at the noise's own level and 0.3 dB at twice that. */
static double noise_lift_db(double reading_db, double noise_db)
{
    const double power_share = pow(10, (noise_db - reading_db) / 10);
    return isnan(power_share) ? 0 : 10 * log10(1 + fmin(power_share * power_share, 1));
}

static bool summarise(struct flicker_result *result, struct error *error)
{
    const struct flicker_windows *windows = &result->windows;
    const struct figure mean = stats_mean_figure(windows->db, windows->count);
    if (!figure_is_known(mean)) {
        return true;
    }
    const double bias_db = hypot(METHOD_U95_DB, noise_lift_db(mean.value, result->noise_db));
    result->jeita_db = (struct figure){mean.value, hypot(mean.u95, bias_db)};

    double *hz = malloc(windows->count * sizeof *hz);
    if (!hz) {
        return FAIL_MEMORY(error);
    }
    size_t count = 0;
    for (size_t i = 0; i < windows->count; i++) {
        result->worst_window_db = fmax(result->worst_window_db, windows->db[i]);
        if (!isnan(windows->hz[i])) {
            hz[count++] = windows->hz[i];
        }
    }
    result->frequency_hz = stats_median(hz, count);
    free(hz);
    return true;
}

bool jeita_measure(const struct waveform *light, size_t window_count,
                   const struct flicker_options *options, struct flicker_result *result,
                   struct error *error)
{
    struct flicker_windows *windows = &result->windows;
    *windows = (struct flicker_windows){.count = window_count,
                                        .time_s = calloc(window_count, sizeof(double)),
                                        .db = calloc(window_count, sizeof(double)),
                                        .hz = calloc(window_count, sizeof(double))};
    if (!windows->time_s || !windows->db || !windows->hz) {
        return FAIL_MEMORY(error);
    }
    return read_light(light, options, result, error) && summarise(result, error);
}
