/* What the levels that pair recordings share say about the sensor. */
#pragma once

#include "base/findings.h"
#include "g2g/result.h"

/* The rows were measured as if the higher reading were the higher code. If the levels show the
 * opposite, this exchanges each rise with its fall. */
void pair_levels_orient(struct g2g_result *result, double dark);

/* Whether each code reads alike in all recordings, as Delta-PQ needs. If not, and Delta-PQ is
 * judged, it adds a finding. */
bool pair_levels_agree(const struct g2g_result *result, struct findings *findings);
