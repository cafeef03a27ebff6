#include "jitter/vrr_filter.h"

#include <complex.h>
#include <math.h>

#include "dsp/stats.h"

#define PHASE_BINS 512

/* One cycle of a signal, by phase. */
struct cycle {
    double level[PHASE_BINS];
    double weight[PHASE_BINS];
};

/* A sample lies between two bins. */
struct phase {
    size_t bin;
    size_t next_bin;
    double next_share;
};

static double held(const float *samples, size_t count, ptrdiff_t index)
{
    return samples[index < 0 ? 0 : (size_t)index < count ? (size_t)index : count - 1];
}

void vrr_average(const float *input, float *output, size_t count, double width)
{
    const ptrdiff_t half = (ptrdiff_t)((width - 1) / 2);
    const double rim_weight = (width - (double)(2 * half + 1)) / 2;
    double sum = 0;
    for (ptrdiff_t i = -half; i <= half; i++) {
        sum += held(input, count, i);
    }
    for (ptrdiff_t i = 0; i < (ptrdiff_t)count; i++) {
        const double ahead = held(input, count, i + half + 1);
        output[i] =
            (float)((sum + rim_weight * (held(input, count, i - half - 1) + ahead)) / width);
        sum += ahead - held(input, count, i - half);
    }
}

static struct phase phase_of(size_t sample, double cycles_per_sample)
{
    const double place = (double)sample * cycles_per_sample * PHASE_BINS;
    const size_t whole = (size_t)place;
    return (struct phase){whole % PHASE_BINS, (whole + 1) % PHASE_BINS, place - (double)whole};
}

/* Sums the samples by phase, less their mean. The taper keeps other tones from leaking in. */
static void fold(const float *samples, size_t count, double cycles_per_sample, struct cycle *cycle)
{
    const double mean = stats_mean_of_samples(samples, count);
    *cycle = (struct cycle){0};
    for (size_t i = 0; i < count; i++) {
        const double taper = ((double)i + 0.5) * ((double)(count - i) - 0.5);
        const struct phase phase = phase_of(i, cycles_per_sample);
        const double next_weight = taper * phase.next_share;
        cycle->level[phase.bin] += (taper - next_weight) * (samples[i] - mean);
        cycle->weight[phase.bin] += taper - next_weight;
        cycle->level[phase.next_bin] += next_weight * (samples[i] - mean);
        cycle->weight[phase.next_bin] += next_weight;
    }
}

static void subtract(float *samples, size_t count, double cycles_per_sample, const double *level)
{
    for (size_t i = 0; i < count; i++) {
        const struct phase phase = phase_of(i, cycles_per_sample);
        samples[i] -= (float)(level[phase.bin] +
                              phase.next_share * (level[phase.next_bin] - level[phase.bin]));
    }
}

void vrr_subtract_cycle(float *samples, size_t count, double cycles_per_sample)
{
    struct cycle cycle;
    fold(samples, count, cycles_per_sample, &cycle);
    for (size_t bin = 0; bin < PHASE_BINS; bin++) {
        cycle.level[bin] = cycle.weight[bin] > 0 ? cycle.level[bin] / cycle.weight[bin] : 0;
    }
    subtract(samples, count, cycles_per_sample, cycle.level);
}

void vrr_subtract_harmonics(float *samples, size_t count, double cycles_per_sample,
                            size_t harmonics)
{
    struct cycle cycle;
    fold(samples, count, cycles_per_sample, &cycle);
    const double total_weight = stats_mean(cycle.weight, PHASE_BINS) * PHASE_BINS;
    double complex turn[PHASE_BINS];
    for (size_t bin = 0; bin < PHASE_BINS; bin++) {
        turn[bin] = cexp(2 * M_PI * I * (double)bin / PHASE_BINS);
    }
    double level[PHASE_BINS] = {0};
    for (size_t order = 1; order <= harmonics; order++) {
        double complex amplitude = 0;
        for (size_t bin = 0; bin < PHASE_BINS; bin++) {
            amplitude += 2 * cycle.level[bin] * conj(turn[order * bin % PHASE_BINS]) / total_weight;
        }
        for (size_t bin = 0; bin < PHASE_BINS; bin++) {
            level[bin] += creal(amplitude * turn[order * bin % PHASE_BINS]);
        }
    }
    subtract(samples, count, cycles_per_sample, level);
}
