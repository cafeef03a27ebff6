/* How finely an edge is looked at: coarsely first, for speed, and again if it proves brief.
 * Thread-safe. */
#pragma once

#include "dsp/sweep.h"

/* The time between values to start with, for cuts that last `duration_s` together. */
double edge_first_step_s(double duration_s);

/* The `box` for sweep_create that comes nearest to `step_s`. */
size_t edge_box_for(const struct sweep_cut *cut, double step_s);

/* Whether an edge of `briefest_s` needs a finer sweep than this one. If so, sets `*step_s`. */
bool edge_needs_finer_step(const struct sweep *sweep, double briefest_s, double *step_s);

/* Whether the edge may be any amount faster than the recording can show. */
bool edge_is_sensor_limited(double duration_s, double rate_hz);
