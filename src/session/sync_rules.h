/* The rules that turn a folder's measurements into the AdaptiveSync and MediaSync verdicts. */
#pragma once

#include "session/layout.h"
#include "session/program.h"

/* Fills those two of `programs`, which start zeroed. They stay `none` if neither tried nor sought.
 */
void sync_rules_judge(const struct layout *layout, const struct setup *setup,
                      const struct session_options *options, struct program programs[PROGRAM_COUNT],
                      struct findings *findings);
