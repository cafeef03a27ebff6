#pragma once

#include "base/text.h"
#include "cli/command.h"

/* `commands` ends with NULL. */
void help_overview(const struct command *const *commands, struct text *out);
void help_for_command(const struct command *command, struct text *out);
