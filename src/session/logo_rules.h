/* The programs whose verdict is that of a single test. */
#pragma once

#include "session/layout.h"
#include "session/program.h"

/* Each fills `program`, which starts zeroed. It stays `none` if neither tried nor sought. */
void logo_rules_judge_clearmr(const struct layout *layout, const struct session_options *options,
                              struct program *program, struct findings *findings);
void logo_rules_judge_displayhdr(const struct layout *layout, const struct goals *goals,
                                 struct program *program);
