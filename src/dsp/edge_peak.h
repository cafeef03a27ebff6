/* How far a pooled curve goes past its settled level. */
#pragma once

#include "base/figure.h"
#include "dsp/edge_plateau.h"

struct edge_peak {
    struct figure excess; /* A share of the step; 0 if nothing stands out of the noise. */
    double time_s;        /* NAN if the excess is 0. */
};

/* Looks from `from_s` up to the plateau `settled`. */
struct edge_peak edge_peak_find(const struct edge_curve *curve, const struct plateau *settled,
                                double from_s);
