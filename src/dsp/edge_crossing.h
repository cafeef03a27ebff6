/* When a pooled curve first crosses 10 % and 90 % of its step. */
#pragma once

#include "dsp/edge_plateau.h"

/* Near the crossing the curve is share + slope * t + bend * t^2, with t counted from `time_s`. */
struct crossing {
    double share;
    double time_s;
    double slope;
    double bend;
    struct interval window; /* What it was read from. */
    double deviation_s;     /* From noise. */
    double unlit_s;         /* The length of the stretch with no light that it lies in. */
    double tread_s; /* How far it could lie from `time_s`, along a stair that is level with it. */
    bool is_fitted; /* Otherwise it lies on a straight line between two points. */
};

struct crossings {
    struct crossing low;
    struct crossing high;
    double smoothing_s;
};

/* Reads them from a lightly smoothed curve. Returns false if either is not between the plateaus.
 * The smoothing starts from `from_s`, or from what the noise needs, and is cut to suit the edge. */
bool crossings_find(const struct edge_curve *curve, const struct plateau plateaus[2], double from_s,
                    struct crossings *crossings);

/* Reads them again from parabolas through the unsmoothed curve, where it has enough points. A
 * parabola averages the noise as smoothing does, but does not slow the edge. */
void crossings_refine(const struct edge_curve *curve, const struct plateau plateaus[2],
                      struct crossings *crossings);

static inline double crossings_duration_s(const struct crossings *crossings)
{
    return crossings->high.time_s - crossings->low.time_s;
}

/* The same for an edge that may rise in stairs. A parabola would cut across those, so a crossing
 * stays where it was found if the curve leaves its fit by more than the noise. */
void crossings_refine_stairs(const struct edge_curve *curve, const struct plateau plateaus[2],
                             struct crossings *crossings);
