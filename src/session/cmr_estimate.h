/* The ClearMR score that a gray-to-gray measurement suggests. Thread-safe. */
#pragma once

#include "cmr/estimate.h"
#include "g2g/result.h"

/* For a capture that was made at `hz`. One that cannot support an estimate gives a `note`; this
 * fails only if memory is short or one of the three numbers is not positive. */
bool cmr_estimate_from_g2g(const struct g2g_result *result, double hz, unsigned hres, unsigned vres,
                           struct cmr_estimate *estimate, struct error *error);
