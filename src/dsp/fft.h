/* The one wrapper of FFTW, whose planner must not run on two threads at once.
 * Any thread may create or free a transform; one thread at a time may use it. */
#pragma once

#include <complex.h>
#include <stddef.h>

#include "base/error.h"

/* FFTW aborts when an allocation of its own fails, so sizes are capped. */
#define FFT_MAX_SIZE ((size_t)1 << 24)

struct fft {
    size_t size;
    double *real;         /* `size` values. */
    double complex *bins; /* size / 2 + 1 values, from 0 Hz to half the sample rate. */
    struct fftw_plan_s *forward;
    struct fftw_plan_s *inverse; /* Planned when first used. */
};

/* The least size from `least` up that has no prime factor but 2, 3 and 5. */
size_t fft_fast_size(size_t least);

/* `real` starts as zeros. On success the caller frees `fft` with fft_free. */
bool fft_create(struct fft *fft, size_t size, struct error *error);

/* From `real`, which is kept, to `bins`. Not normalised. */
void fft_forward(struct fft *fft);

/* From `bins`, which are destroyed, to `real`. Undoes fft_forward, scale included. */
bool fft_inverse(struct fft *fft, struct error *error);

/* Safe on a zeroed transform, and twice. */
void fft_free(struct fft *fft);
