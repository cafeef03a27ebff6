#include "dsp/fft.h"

#include <fftw3.h>
#include <pthread.h>
#include <string.h>

/* Measuring would choose algorithms by timing, and so change the last bits from run to run. */
#define PLANNING FFTW_ESTIMATE

static pthread_mutex_t planner = PTHREAD_MUTEX_INITIALIZER;

size_t fft_fast_size(size_t least)
{
    size_t best = 1;
    while (best < least) {
        best *= 2;
    }
    for (size_t fives = 1; fives < best; fives *= 5) {
        for (size_t odd = fives; odd < best; odd *= 3) {
            size_t size = odd;
            while (size < least) {
                size *= 2;
            }
            best = size < best ? size : best;
        }
    }
    return best;
}

bool fft_create(struct fft *fft, size_t size, struct error *error)
{
    *fft = (struct fft){0};
    if (size == 0 || size > FFT_MAX_SIZE) {
        return FAIL(error, "a transform of %zu points is outside 1 to %zu", size, FFT_MAX_SIZE);
    }
    fft->size = size;
    pthread_mutex_lock(&planner);
    fft->real = fftw_alloc_real(size);
    fft->bins = fftw_alloc_complex(size / 2 + 1);
    if (fft->real && fft->bins) {
        memset(fft->real, 0, size * sizeof *fft->real);
        fft->forward = fftw_plan_dft_r2c_1d((int)size, fft->real, fft->bins, PLANNING);
    }
    pthread_mutex_unlock(&planner);
    if (!fft->forward) {
        fft_free(fft);
        return FAIL_MEMORY(error);
    }
    return true;
}

void fft_forward(struct fft *fft)
{
    fftw_execute(fft->forward);
}

bool fft_inverse(struct fft *fft, struct error *error)
{
    if (!fft->inverse) {
        pthread_mutex_lock(&planner);
        fft->inverse = fftw_plan_dft_c2r_1d((int)fft->size, fft->bins, fft->real, PLANNING);
        pthread_mutex_unlock(&planner);
    }
    if (!fft->inverse) {
        return FAIL_MEMORY(error);
    }
    fftw_execute(fft->inverse);
    const double scale = 1 / (double)fft->size;
    for (size_t i = 0; i < fft->size; i++) {
        fft->real[i] *= scale;
    }
    return true;
}

void fft_free(struct fft *fft)
{
    pthread_mutex_lock(&planner);
    if (fft->forward) {
        fftw_destroy_plan(fft->forward);
    }
    if (fft->inverse) {
        fftw_destroy_plan(fft->inverse);
    }
    fftw_free(fft->real);
    fftw_free(fft->bins);
    pthread_mutex_unlock(&planner);
    *fft = (struct fft){0};
}
