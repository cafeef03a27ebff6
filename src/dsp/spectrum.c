#include "dsp/spectrum.h"

#include <math.h>
#include <stdlib.h>

#include "dsp/stats.h"

/* A tone within a bin of 0 Hz turns so little in one of these blocks that it loses under 1e-4. */
#define REFINE_BLOCKS 256
/* Each halves the step, from half a bin to a millionth of one. */
#define REFINE_STEPS 20

bool spectrum_create(struct spectrum *spectrum, size_t window_size, size_t padding, double rate_hz,
                     struct error *error)
{
    *spectrum = (struct spectrum){.window_size = window_size, .bin_hz = rate_hz / window_size};
    if (!fft_create(&spectrum->fft, fft_fast_size(window_size * padding), error)) {
        return false;
    }
    spectrum->count = spectrum->fft.size / 2 + 1;
    spectrum->step_hz = rate_hz / spectrum->fft.size;
    spectrum->amplitude = calloc(spectrum->count, sizeof *spectrum->amplitude);
    spectrum->window = malloc(window_size * sizeof *spectrum->window);
    if (!spectrum->amplitude || !spectrum->window) {
        spectrum_free(spectrum);
        return FAIL_MEMORY(error);
    }
    /* Scaled to a sum of 1. */
    for (size_t i = 0; i < window_size; i++) {
        spectrum->window[i] = (1 - cos(2 * M_PI * i / window_size)) / window_size;
    }
    return true;
}

static double power_of(double complex value)
{
    return creal(value) * creal(value) + cimag(value) * cimag(value);
}

/* Adds a window's squared amplitudes to `amplitude`, and returns its mean. */
static double add_window(struct spectrum *spectrum, const float *samples)
{
    /* Summing about the first sample leaves exactly nothing of a constant. */
    double mean = 0;
    for (size_t i = 0; i < spectrum->window_size; i++) {
        mean += spectrum->window[i] * ((double)samples[i] - samples[0]);
    }
    mean += samples[0];
    for (size_t i = 0; i < spectrum->window_size; i++) {
        spectrum->fft.real[i] = 2 * spectrum->window[i] * (samples[i] - mean);
    }
    fft_forward(&spectrum->fft);
    for (size_t i = 0; i < spectrum->count; i++) {
        spectrum->amplitude[i] += power_of(spectrum->fft.bins[i]);
    }
    return mean;
}

size_t spectrum_take_average(struct spectrum *spectrum, const float *samples, size_t count,
                             size_t max_windows)
{
    /* Hann windows that overlap by half are still nearly independent. */
    const size_t spare = count - spectrum->window_size;
    const size_t fitting = 1 + 2 * spare / spectrum->window_size;
    const size_t windows = fitting < max_windows ? fitting : max_windows;
    for (size_t i = 0; i < spectrum->count; i++) {
        spectrum->amplitude[i] = 0;
    }
    spectrum->mean = 0;
    for (size_t i = 0; i < windows; i++) {
        const size_t start = windows > 1 ? spare * i / (windows - 1) : spare / 2;
        spectrum->mean += add_window(spectrum, samples + start) / windows;
    }
    for (size_t i = 0; i < spectrum->count; i++) {
        spectrum->amplitude[i] = sqrt(spectrum->amplitude[i] / windows);
    }
    return windows;
}

void spectrum_take(struct spectrum *spectrum, const float *samples)
{
    spectrum_take_average(spectrum, samples, spectrum->window_size, 1);
}

void spectrum_free(struct spectrum *spectrum)
{
    fft_free(&spectrum->fft);
    free(spectrum->amplitude);
    free(spectrum->window);
    *spectrum = (struct spectrum){0};
}

size_t spectrum_index(const struct spectrum *spectrum, double hz)
{
    return (size_t)fmin(fmax(round(hz / spectrum->step_hz), 0), (double)spectrum->count - 1);
}

bool spectrum_is_peak(const struct spectrum *spectrum, size_t index)
{
    const double *amplitude = spectrum->amplitude;
    return index > 0 && index + 1 < spectrum->count && amplitude[index] > amplitude[index - 1] &&
           amplitude[index] >= amplitude[index + 1];
}

struct spectrum_peak spectrum_peak_at(const struct spectrum *spectrum, size_t index)
{
    /* A Hann lobe is nearly Gaussian, so its logarithm is nearly a parabola. A neighbour that falls
     * in a null would throw the parabola's top far up; no lobe of a tone falls that fast. */
    const double least_share = 0.15;
    const double top = spectrum->amplitude[index];
    const double left = log(fmax(spectrum->amplitude[index - 1] / top, least_share));
    const double right = log(fmax(spectrum->amplitude[index + 1] / top, least_share));
    const double offset = left + right < 0 ? 0.5 * (left - right) / (left + right) : 0;
    return (struct spectrum_peak){(index + offset) * spectrum->step_hz,
                                  top * exp(0.25 * (right - left) * offset)};
}

struct spectrum_peak spectrum_strongest(const struct spectrum *spectrum, double low_hz,
                                        double high_hz)
{
    struct spectrum_peak best = {NAN, 0};
    const size_t last = spectrum_index(spectrum, high_hz);
    for (size_t i = spectrum_index(spectrum, low_hz); i <= last; i++) {
        /* Interpolation never doubles a point, so most peaks need none. */
        if (2 * spectrum->amplitude[i] > best.amplitude && spectrum_is_peak(spectrum, i)) {
            const struct spectrum_peak peak = spectrum_peak_at(spectrum, i);
            best = peak.amplitude > best.amplitude ? peak : best;
        }
    }
    return best;
}

double spectrum_leakage(double bins)
{
    return bins > 1 ? fmin(1 / (M_PI * bins * (bins * bins - 1)), 1) : 1;
}

/* Without the checks for infinities that C's own product makes. */
static double complex product(double complex a, double complex b)
{
    return __builtin_complex(creal(a) * creal(b) - cimag(a) * cimag(b),
                             creal(a) * cimag(b) + cimag(a) * creal(b));
}

static double complex turn(double cycles)
{
    return cexp(-2 * M_PI * I * cycles);
}

/* Windows the samples, shifts `cycles_per_sample` to 0 Hz and sums them in blocks. */
static void shift_to_zero(const float *samples, size_t count, double cycles_per_sample,
                          size_t block_size, double complex *blocks)
{
    const double mean = stats_mean_of_samples(samples, count);
    const double complex tone_step = turn(cycles_per_sample);
    const double complex window_step = turn(1 / (double)count);
    for (size_t start = 0; start < count; start += block_size) {
        double complex tone = turn(cycles_per_sample * start);
        double complex window = turn((double)start / count);
        double complex sum = 0;
        for (size_t i = start; i < count && i < start + block_size; i++) {
            sum += tone * ((1 - creal(window)) * (samples[i] - mean));
            tone = product(tone, tone_step);
            window = product(window, window_step);
        }
        *blocks++ = 2 * sum / (double)count;
    }
}

double complex spectrum_tone(const float *samples, size_t count, double rate_hz, double hz)
{
    double complex sum = 0;
    shift_to_zero(samples, count, hz / rate_hz, count, &sum);
    return sum;
}

static double amplitude_of_blocks(const double complex *blocks, double cycles_per_block)
{
    const double complex step = turn(cycles_per_block);
    double complex sum = 0;
    for (size_t i = REFINE_BLOCKS; i-- > 0;) {
        sum = product(sum, step) + blocks[i];
    }
    return cabs(sum);
}

struct spectrum_peak spectrum_refine_tone(const float *samples, size_t count, double rate_hz,
                                          double hz)
{
    double complex blocks[REFINE_BLOCKS] = {0};
    const size_t block_size = count / REFINE_BLOCKS + 1;
    const double block_s = block_size / rate_hz;
    shift_to_zero(samples, count, hz / rate_hz, block_size, blocks);

    struct spectrum_peak best = {0, amplitude_of_blocks(blocks, 0)};
    double step_hz = rate_hz / count;
    for (int i = 0; i < REFINE_STEPS; i++) {
        step_hz /= 2;
        const double centre_hz = best.hz;
        for (int side = -1; side <= 1; side += 2) {
            const double offset_hz = centre_hz + side * step_hz;
            const double amplitude = amplitude_of_blocks(blocks, offset_hz * block_s);
            best = amplitude > best.amplitude ? (struct spectrum_peak){offset_hz, amplitude} : best;
        }
    }
    return (struct spectrum_peak){hz + best.hz, best.amplitude};
}
