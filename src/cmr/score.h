/* From the figures of single recordings to the display's score, tier and verdict. Thread-safe. */
#pragma once

#include "cmr/result.h"

/* Fills in the rest of a result that has at least one capture. `findings` holds what is known
 * against the recordings, which may keep the display from passing. Fails only for memory. */
bool cmr_score(struct cmr_result *result, const struct limits *limits, struct findings *findings,
               struct error *error);
