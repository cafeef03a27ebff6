/* Whether a screen shows the jitter pattern on the grid that is expected. Thread-safe. */
#pragma once

#include "base/findings.h"
#include "jitter/shading.h"

/* Adds `no_pattern`, and returns false, if it does not. */
bool jitter_match(const struct jitter_blocks *blocks, const struct shading *shading,
                  struct findings *findings);

/* Whether any cell stands out from the one before it. Without that, the picture could as well be
 * of another rate's grid, or of a plain gray screen. */
bool jitter_grid_shows(struct pattern_grid grid, const struct shading *shading);
