#include "dsp/decimate.h"

#include <gsl/gsl_sf_bessel.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/parallel.h"

/* Separate sums let the compiler use vectors without changing the order of additions. */
#define LANES 16
/* A float sum is moved into a double after this many products, which keeps 7 digits. */
#define FLOAT_RUN 1024
#define PRODUCTS_PER_PIECE ((size_t)1 << 22)
#define PIECES_PER_STEP 32

struct filter {
    float *taps; /* Padded with zeros to a multiple of LANES. */
    size_t count;
    size_t half; /* The index of the middle tap. */
};

struct job {
    const struct waveform *input;
    struct waveform *output;
    struct filter filter;
    size_t factor;
    size_t piece_size;
    size_t first_piece;
};

/* Kaiser's formulas (Oppenheim and Schafer, Discrete-Time Signal Processing). */
static double kaiser_beta(double rejection_db)
{
    const double excess_db = fmax(rejection_db - 21, 0);
    return rejection_db > 50 ? 0.1102 * (rejection_db - 8.7)
                             : 0.5842 * pow(excess_db, 0.4) + 0.07886 * excess_db;
}

static double kaiser_half_length(double rejection_db, double transition_cycles)
{
    return ceil((fmax(rejection_db, 21) - 8) / (2.285 * 2 * M_PI * transition_cycles) / 2);
}

static void fill_taps(struct filter *filter, double cutoff_cycles, double beta)
{
    double sum = 0;
    for (size_t i = 0; i <= filter->half; i++) {
        const double angle = 2 * M_PI * cutoff_cycles * i;
        const double place = (double)i / filter->half;
        const double window = gsl_sf_bessel_I0(beta * sqrt(1 - place * place));
        const float tap = (float)(window * (i > 0 ? sin(angle) / angle : 1));
        filter->taps[filter->half + i] = filter->taps[filter->half - i] = tap;
        sum += i > 0 ? 2 * tap : tap;
    }
    for (size_t i = 0; i < filter->count; i++) {
        filter->taps[i] = (float)(filter->taps[i] / sum);
    }
}

static bool design_filter(const struct decimation *decimation, double rate_hz,
                          struct filter *filter, struct error *error)
{
    const double pass_hz = decimation->pass_hz;
    const double stop_hz =
        decimation->stop_hz > 0 ? decimation->stop_hz : rate_hz / decimation->factor - pass_hz;
    const double half = kaiser_half_length(decimation->rejection_db, (stop_hz - pass_hz) / rate_hz);
    if (decimation->factor == 0 || !(half >= 1 && half <= WAVEFORM_MAX_SAMPLES)) {
        return FAIL(error, "no filter passes %g Hz and stops %g Hz at %g samples a second", pass_hz,
                    stop_hz, rate_hz);
    }
    filter->half = (size_t)half;
    filter->count = (2 * filter->half / LANES + 1) * LANES;
    filter->taps = calloc(filter->count, sizeof *filter->taps);
    if (!filter->taps) {
        return FAIL_MEMORY(error);
    }
    fill_taps(filter, fmin((pass_hz + stop_hz) / 2 / rate_hz, 0.5),
              kaiser_beta(decimation->rejection_db));
    return true;
}

static float short_dot_product(const float *taps, const float *samples, size_t count)
{
    float sums[LANES] = {0};
    for (const float *end = taps + count; taps < end; taps += LANES, samples += LANES) {
#pragma GCC unroll 4
        for (size_t lane = 0; lane < LANES; lane++) {
            sums[lane] += taps[lane] * samples[lane];
        }
    }
    float sum = 0;
    for (size_t lane = 0; lane < LANES; lane++) {
        sum += sums[lane];
    }
    return sum;
}

static double filter_inside(const struct filter *filter, const float *samples)
{
    double sum = 0;
    for (size_t i = 0; i < filter->count; i += FLOAT_RUN) {
        const size_t left = filter->count - i;
        sum +=
            short_dot_product(filter->taps + i, samples + i, left < FLOAT_RUN ? left : FLOAT_RUN);
    }
    return sum;
}

static double filter_mirrored(const struct filter *filter, const struct waveform *input,
                              size_t centre)
{
    const size_t period = 2 * input->count;
    size_t place = (centre + period - filter->half % period) % period;
    double sum = 0;
    for (size_t i = 0; i < filter->count; i++) {
        const size_t index = place < input->count ? place : period - 1 - place;
        sum += (double)filter->taps[i] * input->samples[index];
        place = place + 1 < period ? place + 1 : 0;
    }
    return sum;
}

static void filter_piece(void *context, size_t piece)
{
    const struct job *job = context;
    const struct filter *filter = &job->filter;
    const size_t start = (job->first_piece + piece) * job->piece_size;
    for (size_t i = start; i < start + job->piece_size && i < job->output->count; i++) {
        const size_t centre = i * job->factor;
        const bool is_inside =
            centre >= filter->half && centre - filter->half + filter->count <= job->input->count;
        job->output->samples[i] =
            (float)(is_inside ? filter_inside(filter, job->input->samples + centre - filter->half)
                              : filter_mirrored(filter, job->input, centre));
    }
}

static bool filter_all(struct job *job, const struct progress *progress, struct error *error)
{
    job->piece_size = PRODUCTS_PER_PIECE / job->filter.count + 1;
    const size_t pieces = (job->output->count + job->piece_size - 1) / job->piece_size;
    for (; job->first_piece < pieces; job->first_piece += PIECES_PER_STEP) {
        if (!progress_step(progress, "filtering", (double)job->first_piece / pieces, error)) {
            return false;
        }
        const size_t left = pieces - job->first_piece;
        parallel_for(left < PIECES_PER_STEP ? left : PIECES_PER_STEP, filter_piece, job);
    }
    return true;
}

bool decimate(const struct waveform *input, const struct decimation *decimation,
              const struct progress *progress, struct waveform *output, struct error *error)
{
    *output = (struct waveform){0};
    struct job job = {.input = input, .output = output, .factor = decimation->factor};
    const bool done = design_filter(decimation, input->rate_hz, &job.filter, error) &&
                      waveform_create(output, (input->count + job.factor - 1) / job.factor,
                                      input->rate_hz / job.factor, error) &&
                      filter_all(&job, progress, error);
    free(job.filter.taps);
    if (!done) {
        waveform_free(output);
        return false;
    }
    memcpy(output->unit, input->unit, sizeof output->unit);
    return true;
}
