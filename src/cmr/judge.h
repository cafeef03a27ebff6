/* The ClearMR rules: samples for each edge, overshoot and undershoot, and the tiers. Thread-safe.
 */
#pragma once

#include "cmr/result.h"

/* Sets the verdicts of the captures, the edges and the display, the tier, and what is missing. */
void cmr_judge(struct cmr_result *result, struct findings *findings);
