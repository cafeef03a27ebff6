/* The programs whose verdict is that of a single test. */
#pragma once

#include "session/layout.h"
#include "session/program.h"

/* Each fills `program`, which starts zeroed. It stays `none` with no capture. */
void logo_rules_judge_clearmr(const struct layout *layout, struct program *program);
void logo_rules_judge_displayhdr(const struct layout *layout, struct program *program);
