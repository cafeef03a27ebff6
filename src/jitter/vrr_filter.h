/* The filters that lay a refresh's mark bare. None delays the signal. Thread-safe. */
#pragma once

#include <stddef.h>

/* A moving average over `width` samples, 1 or more and not necessarily whole. The input's ends are
 * held. `output` is not `input`. */
void vrr_average(const float *input, float *output, size_t count, double width);

/* Subtracts all that repeats at `cycles_per_sample`, however sharp, and keeps the mean. */
void vrr_subtract_cycle(float *samples, size_t count, double cycles_per_sample);

/* Subtracts only the first `harmonics` of it, which must lie below half the sample rate. */
void vrr_subtract_harmonics(float *samples, size_t count, double cycles_per_sample,
                            size_t harmonics);
