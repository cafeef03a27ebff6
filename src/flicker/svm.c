#include "flicker/svm.h"

#include "standards/flicker_limits.h"

/* With no line to go by, a shorter capture may hold less than two cycles of what is there. */
#define MIN_DURATION_S 1.0
#define METHOD_SHARE 0.003
/* The strongest of some thousand noise peaks, over their RMS. */
#define NOISE_CREST 3.0
/* With nothing periodic, more than this times the noise is modulation for which SVM is not made. */
#define QUIET_RATIO 3.0

/* Both in the samples' unit. */
struct visibility {
    double peaks;
    double noise; /* What the same peaks would give at the level of the noise. */
};

static double term(double amplitude, double hz)
{
    return pow(amplitude / svm_threshold(hz), SVM_EXPONENT);
}

static struct visibility visibility_of_peaks(const struct survey_range *range)
{
    double peaks = 0;
    double noise = 0;
    struct line line;
    for (size_t index = 0; survey_next_peak(range, &index, &line) &&
                           line.peak.hz <= SVM_HIGH_HZ + range->spectrum.bin_hz / 2;) {
        peaks += term(line.peak.amplitude, line.peak.hz);
        noise += term(range->least_noise, line.peak.hz);
    }
    return (struct visibility){
        pow(peaks, 1 / SVM_EXPONENT),
        fmax(pow(noise, 1 / SVM_EXPONENT), NOISE_CREST * range->least_noise)};
}

/* A wandering PWM oscillator smears its peaks, which lowers them, but is no less visible. */
static double visibility_of_cycle(const struct fold *fold)
{
    if (!(fold->hz > FLICKER_BAND_HIGH_HZ) || fold->bin_count < FOLD_MAX_BINS) {
        return 0;
    }
    double sum = 0;
    for (unsigned order = 1; order * fold->hz <= SVM_HIGH_HZ; order++) {
        sum += term(fold_harmonic(fold, order), order * fold->hz);
    }
    return pow(sum, 1 / SVM_EXPONENT);
}

struct figure svm_measure(const struct survey_range *range, const struct fold *fold, double dark)
{
    /* Under the window, the mean is true even if the capture is not of whole cycles. */
    const double mean = range->spectrum.mean - dark;
    if (mean <= 0 || range->high_hz < SVM_HIGH_HZ - range->spectrum.bin_hz) {
        return FIGURE_UNKNOWN;
    }
    const struct visibility visibility = visibility_of_peaks(range);
    if (isnan(fold->hz)) {
        const bool is_quiet = visibility.peaks <= QUIET_RATIO * visibility.noise &&
                              waveform_duration_s(range->light) >= MIN_DURATION_S;
        return is_quiet ? (struct figure){visibility.peaks / mean, visibility.peaks / mean}
                        : FIGURE_UNKNOWN;
    }
    const double value = fmax(visibility.peaks, visibility_of_cycle(fold));
    /* With few cycles, each harmonic's lobe reaches its two neighbours. */
    const double overlap = 2 * spectrum_leakage(fold->hz / range->spectrum.bin_hz);
    return (struct figure){value / mean,
                           hypot(visibility.noise, (METHOD_SHARE + overlap) * value) / mean};
}
