/* The smoothed mean of some aligned sweeps around their edge, against which one sweep is slid. */
#pragma once

#include "dsp/edge_curve.h"

/* Where no light was seen, all that is known is the values on both sides. Equal elsewhere. */
struct guide_gap {
    double least;
    double greatest;
};

struct edge_guide {
    struct edge_curve curve;
    size_t reach;   /* Of the smoothing, in bins each way. */
    double *values; /* At the start of each bin, and at the end of the last. Gaps are bridged. */
    struct guide_gap *gaps; /* For each of those values. */
};

/* On success the caller frees `guide` with edge_guide_free. */
bool edge_guide_create(struct edge_guide *guide, struct interval zone, double sample_s,
                       double smoothing_s, struct error *error);

void edge_guide_fill(struct edge_guide *guide, const struct sweep *sweeps, size_t count);

/* The weighted squares by which `values` of a sweep miss the guide if its edge is `lag_s` later
 * than `edge_s` says. Beyond the zone the guide's ends stand in. A value in a gap is charged
 * `noise`, the variance at a weight of 1, as it would be where it could be compared. */
double edge_guide_misfit(const struct edge_guide *guide, const struct sweep *sweep,
                         struct stretch values, double lag_s, double noise);

/* One Gauss-Newton step: how much later than `edge_s` says the sweep's edge is. */
double edge_guide_lag_s(const struct edge_guide *guide, const struct sweep *sweep);

void edge_guide_free(struct edge_guide *guide);
