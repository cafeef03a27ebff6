#include "flicker/shape.h"

/* An extreme must hold by this many standard errors beyond what being picked out explains. */
#define EXTREME_SIGMAS 1.5
/* Detail is believed only where its noise is under this share of the strongest harmonic. Single
 * bins can hold samples from one moment only, and so show spikes and drift as if they repeated. */
#define DETAIL_NOISE_SHARE 0.25
/* A short capture's frequency is only good enough to place an edge within this many bins. */
#define BLUR_BINS 2.0
/* The blur from the phase's noise, as a share of each figure. */
#define METHOD_SHARE 0.002
/* The cycle is smoothed until its noise is this share of its swing. */
#define SMOOTH_NOISE_SHARE 0.02
#define MAX_SMOOTHING_SHARE 0.125
#define NORMAL_COVERAGE 1.96

/* Running totals over a fold, so that the mean of any run of bins takes constant time. */
struct totals {
    size_t bin_count;
    double sums[FOLD_MAX_BINS + 1];
    double counts[FOLD_MAX_BINS + 1];
    double mean;  /* Of the light, less the dark level. Runs are given relative to it. */
    double noise; /* Of one sample. */
    double line_amplitude;
};

struct run {
    double level; /* NAN if the bins are empty. */
    double count;
};

static void total_up(const struct fold *fold, double line_amplitude, double dark,
                     struct totals *totals)
{
    const size_t bins = fold->bin_count;
    *totals = (struct totals){.bin_count = bins,
                              .noise = sqrt(fold_residual_variance(fold)),
                              .line_amplitude = line_amplitude};
    for (size_t i = 0; i < bins; i++) {
        totals->sums[i + 1] = totals->sums[i] + fold->sums[i];
        totals->counts[i + 1] = totals->counts[i] + fold->counts[i];
    }
    const double offset = totals->sums[bins] / totals->counts[bins];
    for (size_t i = 0; i <= bins; i++) {
        totals->sums[i] -= offset * totals->counts[i];
    }
    totals->mean = fold->origin + offset - dark;
}

static double wrapped_total(const double *running, size_t bins, size_t first, size_t width)
{
    const size_t end = first + width;
    return (end <= bins ? running[end] : running[bins] + running[end - bins]) - running[first];
}

static struct run run_around(const struct totals *totals, size_t centre, size_t width)
{
    const size_t bins = totals->bin_count;
    const size_t first = (centre + bins - width / 2) % bins;
    const double count = wrapped_total(totals->counts, bins, first, width);
    return (struct run){count > 0 ? wrapped_total(totals->sums, bins, first, width) / count : NAN,
                        count};
}

/* The top of the cycle, or with `sign` -1 its bottom: the mean of the run that is surely highest.
 * That is a long run on a flat top and a short one on a sharp peak, so noise is not taken for
 * modulation and a peak is not flattened. */
static struct figure extreme(const struct totals *totals, double sign)
{
    struct figure best = FIGURE_UNKNOWN;
    double surest = -INFINITY;
    const double bins = (double)totals->bin_count;
    const double least_count =
        fmin(pow(totals->noise / (DETAIL_NOISE_SHARE * totals->line_amplitude), 2),
             MAX_SMOOTHING_SHARE * totals->counts[totals->bin_count]);
    for (size_t width = 1; width <= totals->bin_count / 2; width *= 2) {
        /* The greatest of n normal values is about sqrt(2 ln n) deviations up. */
        const double sigmas = sqrt(2 * log(bins / width)) + EXTREME_SIGMAS;
        for (size_t centre = 0; centre < totals->bin_count; centre++) {
            const struct run run = run_around(totals, centre, width);
            const double doubt = sigmas * totals->noise / sqrt(run.count);
            if (run.count >= least_count && sign * run.level - doubt > surest) {
                surest = sign * run.level - doubt;
                best = (struct figure){totals->mean + run.level, doubt};
            }
        }
    }
    return best;
}

/* Light cannot be negative: a trough below dark is noise or a filter's ringing. */
static struct figure percent_flicker(struct figure top, struct figure bottom)
{
    const double low = fmax(bottom.value, 0);
    const double sum = top.value + low;
    return (struct figure){100 * (top.value - low) / sum,
                           200 * hypot(low * top.u95, top.value * bottom.u95) / (sum * sum)};
}

static size_t smoothing_width(const struct totals *totals, double swing)
{
    const double bins = (double)totals->bin_count;
    const double samples = pow(totals->noise / (SMOOTH_NOISE_SHARE * swing), 2);
    const double share = fmin(samples / totals->counts[totals->bin_count], MAX_SMOOTHING_SHARE);
    return (size_t)(share * bins) | 1;
}

/* The smoothed cycle says where the light is above its mean, so that noise adds no area. */
static struct figure flicker_index(const struct totals *totals, size_t width)
{
    const double count = totals->counts[totals->bin_count];
    double area = 0;
    double share_above = 0;
    for (size_t i = 0; i < totals->bin_count; i++) {
        if (run_around(totals, i, width).level > 0) {
            area += totals->sums[i + 1] - totals->sums[i];
            share_above += (totals->counts[i + 1] - totals->counts[i]) / count;
        }
    }
    const double error = totals->noise * sqrt(share_above * (1 - share_above) / count);
    return (struct figure){area / count / totals->mean, NORMAL_COVERAGE * error / totals->mean};
}

static double middle_share(const struct totals *totals, size_t width, double low, double high)
{
    double count = 0;
    for (size_t i = 0; i < totals->bin_count; i++) {
        const double level = totals->mean + run_around(totals, i, width).level;
        if (fabs(level - (low + high) / 2) < (high - low) / 4) {
            count += totals->counts[i + 1] - totals->counts[i];
        }
    }
    return count / totals->counts[totals->bin_count];
}

/* The share of a sine's amplitude that can hide in the widest run of phases with no sample. */
static double unsampled_share(const struct fold *fold)
{
    size_t widest = 0;
    size_t empty = 0;
    for (size_t i = 0; i < 2 * fold->bin_count; i++) {
        empty = fold->counts[i % fold->bin_count] > 0 ? 0 : empty + 1;
        widest = empty > widest ? empty : widest;
    }
    return 1 - cos(M_PI * (widest + 1) / fold->bin_count);
}

static void draw_cycle(const struct totals *totals, size_t width, double hz,
                       struct flicker_cycle *cycle)
{
    const size_t stride = (totals->bin_count - 1) / FLICKER_CYCLE_POINTS + 1;
    cycle->count = 0;
    for (size_t i = 0; i < totals->bin_count; i += stride) {
        if (run_around(totals, i, stride).count > 0) {
            const struct run run = run_around(totals, i, width > stride ? width : stride);
            cycle->time_ms[cycle->count] = 1000 / hz * i / totals->bin_count;
            cycle->level[cycle->count++] = 1 + run.level / totals->mean;
        }
    }
}

static struct figure widened(struct figure figure, double share)
{
    return (struct figure){figure.value, hypot(figure.u95, share * figure.value)};
}

struct shape shape_of_fold(const struct fold *fold, double line_amplitude, double dark,
                           struct flicker_cycle *cycle)
{
    struct totals totals;
    total_up(fold, line_amplitude, dark, &totals);
    if (!(totals.mean > 0)) {
        return (struct shape){FIGURE_UNKNOWN, FIGURE_UNKNOWN, NAN, NAN};
    }
    const struct figure top = extreme(&totals, 1);
    const struct figure bottom = extreme(&totals, -1);
    const size_t width = smoothing_width(&totals, top.value - bottom.value);
    const double doubt = METHOD_SHARE + BLUR_BINS / fold->bin_count + unsampled_share(fold);
    draw_cycle(&totals, width, fold->hz, cycle);
    return (struct shape){
        .percent_flicker = widened(percent_flicker(top, bottom), doubt),
        .flicker_index = widened(flicker_index(&totals, width), doubt),
        .trough_share = bottom.value / top.value,
        .middle_share = middle_share(&totals, width, bottom.value, top.value),
    };
}
