/* Aligned sweeps pooled into one curve, kept as running sums so that any mean takes one step. */
#pragma once

#include "dsp/sweep.h"

/* Times count from the sweeps' `edge_s`. */
struct interval {
    double from_s;
    double to_s;
};

/* A weighted mean. With a weight of 0 its time and value are NAN. */
struct edge_point {
    double weight;
    double time_s;
    double value;
};

struct edge_sums {
    double weight;
    double time_s; /* This and the next two are weighted. */
    double value;
    double squares;
    double count;
};

struct edge_curve {
    double start_s;
    double bin_s;
    double sample_s;
    size_t count;
    struct edge_sums *sums; /* Over all bins before each index, up to `count`. */
};

/* Makes room for `interval`. On success the caller frees `curve` with edge_curve_free. */
bool edge_curve_create(struct edge_curve *curve, struct interval interval, double sample_s,
                       struct error *error);

/* Replaces the content with these sweeps. */
void edge_curve_pool(struct edge_curve *curve, const struct sweep *sweeps, size_t count);

/* The bin that holds a time, or the nearer end. */
size_t edge_curve_bin(const struct edge_curve *curve, double time_s);

/* How many bins span a width: one at least. */
size_t edge_curve_bins(const struct edge_curve *curve, double width_s);

/* The mean of the bins from `begin` up to `end`, as far as the curve has them. */
struct edge_point edge_curve_mean(const struct edge_curve *curve, size_t begin, size_t end);
struct edge_point edge_curve_mean_over(const struct edge_curve *curve, struct interval interval);

/* The variance of such a mean, from the scatter of its own values. The bins must be in the curve.
 */
double edge_curve_variance(const struct edge_curve *curve, size_t begin, size_t end);

/* The mean of a bin and of `reach` more on each side. */
struct edge_point edge_curve_smooth(const struct edge_curve *curve, size_t bin, size_t reach);

void edge_curve_free(struct edge_curve *curve);
