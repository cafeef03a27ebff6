/* Hann-windowed amplitude spectra, their peaks, and the exact frequency of a tone.
 * One thread at a time may use a spectrum. */
#pragma once

#include "dsp/fft.h"

struct spectrum {
    double *amplitude; /* Of a sine at each frequency, in the samples' unit. */
    size_t count;      /* Points from 0 Hz to half the sample rate. */
    double step_hz;    /* Between points. */
    double bin_hz;     /* 1 / the window's duration. A tone's lobe spans two bins on each side. */
    double mean;       /* Of the samples, under the window. It is left out of `amplitude`. */

    size_t window_size;
    double *window;
    struct fft fft;
};

struct spectrum_peak {
    double hz;
    double amplitude;
};

/* Prepares for windows of `window_size` samples, 2 or more, zero-padded to at least `padding`
 * points a bin. Peaks read true within 0.33 dB at 1, 0.02 dB at 2 and 0.001 dB at 4.
 * On success the caller frees `spectrum` with spectrum_free. */
bool spectrum_create(struct spectrum *spectrum, size_t window_size, size_t padding, double rate_hz,
                     struct error *error);

/* Fills `amplitude` and `mean` from one window's samples. */
void spectrum_take(struct spectrum *spectrum, const float *samples);

/* Fills them with the root mean square and the mean over up to `max_windows` windows, spread
 * evenly over `count` samples, which must fill one at least. Returns how many were taken. */
size_t spectrum_take_average(struct spectrum *spectrum, const float *samples, size_t count,
                             size_t max_windows);

/* Safe on a zeroed spectrum, and twice. */
void spectrum_free(struct spectrum *spectrum);

/* The point nearest to `hz`, or the end beyond which it lies. */
size_t spectrum_index(const struct spectrum *spectrum, double hz);

/* Whether a point is a local maximum. The two ends never are. */
bool spectrum_is_peak(const struct spectrum *spectrum, size_t index);

/* The top of the local maximum at `index`, interpolated between points. */
struct spectrum_peak spectrum_peak_at(const struct spectrum *spectrum, size_t index);

/* The greatest local maximum from `low_hz` to `high_hz`; {NAN, 0} if there is none. */
struct spectrum_peak spectrum_strongest(const struct spectrum *spectrum, double low_hz,
                                        double high_hz);

/* The most that a tone leaks to a point this many bins away, as a share of its amplitude. */
double spectrum_leakage(double bins);

/* The z for which the tone at `hz` is Re(z exp(2 pi i hz t)), with t = 0 at the first sample, from
 * one Hann window over all `count` samples. Thread-safe. */
double complex spectrum_tone(const float *samples, size_t count, double rate_hz, double hz);

/* The top of the continuous Hann spectrum of all `count` samples, within one bin (rate_hz / count)
 * of `hz`. Takes one pass and no memory. Thread-safe. */
struct spectrum_peak spectrum_refine_tone(const float *samples, size_t count, double rate_hz,
                                          double hz);
