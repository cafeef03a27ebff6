/* Laying the cycles of a periodic light over one another, so that noise averages away. */
#pragma once

#include "flicker/survey.h"

#define FOLD_MAX_BINS 2048

/* Samples by their phase, over whole cycles. Bins stay empty where the sample rate is a multiple of
 * the frequency. */
struct fold {
    double hz; /* Of the fundamental; NAN if the line turned out not to be periodic. */
    size_t bin_count;
    double origin; /* Taken from each sample before it is summed, to keep digits. */
    double sums[FOLD_MAX_BINS];
    double counts[FOLD_MAX_BINS];
    double sum_of_squares;
};

/* Folds `light` at the fundamental of which `line` is harmonic number `order`, following its
 * frequency as that wanders. Thread-safe. */
bool fold_line(const struct waveform *light, const struct line *line, unsigned order,
               const struct progress *progress, struct fold *fold, struct error *error);

/* The amplitude of a harmonic of the folded cycle; 1 is the fundamental. */
double fold_harmonic(const struct fold *fold, unsigned order);

/* The variance of the samples about their bin's mean: noise, and whatever has another period. */
double fold_residual_variance(const struct fold *fold);
