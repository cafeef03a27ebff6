/* The flags that describe a headerless recording. */
#pragma once

#include "cli/command.h"
#include "formats/stack_file.h"

/* The choices are in the order of enum raw_packing. */
/* clang-format off */
#define STACK_FLAGS \
    {"raw-width", "PIXELS", "the width of a frame in a headerless recording"}, \
    {"raw-height", "PIXELS", "its height"}, \
    {"raw-packing", "16|8|12|chronos12", "how its pixels are stored (default 16, little-endian)"}
/* clang-format on */

bool stack_flags_parse(const struct arguments *arguments, struct stack_options *options,
                       struct error *error);
