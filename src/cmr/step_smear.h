/* The blur profile that a step response makes on a display that holds each frame. Thread-safe. */
#pragma once

#include "cmr/profile.h"
#include "cmr/step_blend.h"

/* For an edge that moves `ppf` pixels at each of `hz` refreshes a second. On success the caller
 * frees `profile` with cmr_profile_free. */
bool step_smear(const struct step_blend *blend, unsigned ppf, double hz,
                struct cmr_profile *profile, struct error *error);
