/* From measured rows to Delta-PQ, the figures of the whole matrix and the verdicts. */
#pragma once

#include "base/findings.h"
#include "g2g/result.h"

/* For rows whose levels share one scale. It needs black, and the code that sets the luminance. */
void judge_delta_pq(struct g2g_result *result, bool high_luminance);

/* Ends a measurement, and returns `is_measured`. If that is true it completes `result` and adds
 * this capture's `own` findings to `findings`; otherwise it frees `result`. It frees `own`. */
bool judge_conclude(bool is_measured, struct g2g_result *result, struct findings *own,
                    struct findings *findings);
