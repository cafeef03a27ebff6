#include "dsp/edge_curve.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The recorder's clock is not the panel's, so repeats fill in between the samples. */
#define BINS_PER_SAMPLE 2
/* Less is the rounding of the running sums. */
#define MIN_WEIGHT 1e-4

bool edge_curve_create(struct edge_curve *curve, struct interval interval, double sample_s,
                       struct error *error)
{
    const double bin_s = sample_s / BINS_PER_SAMPLE;
    *curve = (struct edge_curve){.start_s = interval.from_s, .bin_s = bin_s, .sample_s = sample_s};
    curve->count = (size_t)((interval.to_s - interval.from_s) / bin_s) + 1;
    curve->sums = calloc(curve->count + 1, sizeof *curve->sums);
    return curve->sums || FAIL_MEMORY(error);
}

static void add_sweep(struct edge_curve *curve, const struct sweep *sweep)
{
    const double end_s = curve->start_s + (double)(curve->count - 1) * curve->bin_s;
    const struct stretch span = sweep_span(sweep, curve->start_s, end_s);
    /* Copies, or the compiler would have to read them again after each sum is stored. */
    const double per_bin = 1 / curve->bin_s;
    const double start_s = curve->start_s;
    const double step_s = sweep->step_s;
    const double edge_s = sweep->edge_s;
    for (long i = (long)span.begin; i < (long)span.end; i++) {
        const double time_s = (double)i * step_s - edge_s;
        struct edge_sums *bin = &curve->sums[1 + (long)((time_s - start_s) * per_bin)];
        const double weight = sweep->weight[i];
        const double value = sweep->value[i];
        bin->weight += weight;
        bin->time_s += weight * time_s;
        bin->value += weight * value;
        bin->squares += weight * value * value;
        bin->count += weight > 0 ? 1.0 : 0.0;
    }
}

void edge_curve_pool(struct edge_curve *curve, const struct sweep *sweeps, size_t count)
{
    memset(curve->sums, 0, (curve->count + 1) * sizeof *curve->sums);
    for (size_t i = 0; i < count; i++) {
        add_sweep(curve, &sweeps[i]);
    }
    for (size_t i = 1; i <= curve->count; i++) {
        curve->sums[i].weight += curve->sums[i - 1].weight;
        curve->sums[i].time_s += curve->sums[i - 1].time_s;
        curve->sums[i].value += curve->sums[i - 1].value;
        curve->sums[i].squares += curve->sums[i - 1].squares;
        curve->sums[i].count += curve->sums[i - 1].count;
    }
}

size_t edge_curve_bin(const struct edge_curve *curve, double time_s)
{
    const double bin = (time_s - curve->start_s) / curve->bin_s;
    return (size_t)fmin(fmax(bin, 0), (double)(curve->count - 1));
}

size_t edge_curve_bins(const struct edge_curve *curve, double width_s)
{
    return (size_t)fmax(round(width_s / curve->bin_s), 1);
}

struct edge_point edge_curve_mean(const struct edge_curve *curve, size_t begin, size_t end)
{
    const struct edge_sums *first = &curve->sums[begin < curve->count ? begin : curve->count];
    const struct edge_sums *last = &curve->sums[end < curve->count ? end : curve->count];
    const double weight = last->weight - first->weight;
    if (!(weight > MIN_WEIGHT)) {
        return (struct edge_point){0, NAN, NAN};
    }
    return (struct edge_point){weight, (last->time_s - first->time_s) / weight,
                               (last->value - first->value) / weight};
}

struct edge_point edge_curve_mean_over(const struct edge_curve *curve, struct interval interval)
{
    return edge_curve_mean(curve, edge_curve_bin(curve, interval.from_s),
                           edge_curve_bin(curve, interval.to_s) + 1);
}

double edge_curve_variance(const struct edge_curve *curve, size_t begin, size_t end)
{
    const struct edge_point mean = edge_curve_mean(curve, begin, end);
    const double squares = curve->sums[end].squares - curve->sums[begin].squares;
    const double count = curve->sums[end].count - curve->sums[begin].count;
    return count > 1 ? (squares / mean.weight - mean.value * mean.value) / (count - 1) : 0;
}

struct edge_point edge_curve_smooth(const struct edge_curve *curve, size_t bin, size_t reach)
{
    return edge_curve_mean(curve, bin > reach ? bin - reach : 0, bin + reach + 1);
}

void edge_curve_free(struct edge_curve *curve)
{
    free(curve->sums);
    *curve = (struct edge_curve){0};
}
