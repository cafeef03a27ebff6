/* Whether a screen shows the jitter pattern on the grid that is expected. Thread-safe. */
#pragma once

#include "base/findings.h"
#include "jitter/shading.h"

/* Adds `no_pattern`, and returns false, if it does not. */
bool jitter_match(const struct jitter_blocks *blocks, const struct shading *shading,
                  struct findings *findings);

/* Adds `marginal` if a picture that matches could as well be of another rate's grid. */
void jitter_note_weak_match(struct pattern_grid grid, const struct shading *shading,
                            struct findings *findings);
