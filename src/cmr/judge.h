/* The ClearMR rules: samples for each edge, overshoot and undershoot, and the tiers. Thread-safe.
 */
#pragma once

#include "cmr/result.h"

/* Holds a usable capture's overshoot or undershoot against its limit. */
void cmr_judge_capture(struct cmr_capture *capture, struct strings *failures,
                       struct findings *findings);

/* Sets the verdicts of the edges and of the display, the tier, and what is missing. */
void cmr_judge(struct cmr_result *result, struct findings *findings);
