/* The flag of every command that judges. */
#pragma once

#include "base/limits.h"
#include "cli/command.h"

/* clang-format off */
#define LIMITS_FLAG \
    {"limits", "FILE", "a lab's own limits, in the form that `nitbench limits` prints"}
/* clang-format on */

/* Leaves `limits` empty if the flag was not given. The caller frees it, after a failure too. */
bool limits_flag_read(const struct arguments *arguments, struct limits *limits,
                      struct error *error);
