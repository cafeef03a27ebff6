/* Sets the `edge_s` of sweeps that face forward, so that they can be pooled. */
#pragma once

#include "dsp/edge_curve.h"

/* To about a sample: where a sharp step would fit the sweep best. */
void edge_align_roughly(struct sweep *sweep);

/* To a fraction of a sample, by sliding each sweep along the mean of all within `zone`. That mean
 * is smoothed over `smoothing_s`; the sweeps are not. It may reorder them. */
bool edge_align_finely(struct sweep *sweeps, size_t count, struct interval zone, double smoothing_s,
                       struct error *error);
