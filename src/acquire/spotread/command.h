/* How ArgyllCMS's spotread is started for a URI. The URI may come from the network, so it never
 * names the program, and none of it becomes an argument unchecked. Thread-safe. */
#pragma once

#include "acquire/uri.h"
#include "base/text.h"

struct spotread_command {
    struct strings arguments;   /* The first is the program's path. */
    struct strings environment; /* NAME=VALUE. */
};

/* Fails, too, where spotread would search every device of the machine. The caller frees
 * `command`, after a failure too. */
bool spotread_command_make(const struct uri *uri, struct spotread_command *command,
                           struct error *error);

void spotread_command_free(struct spotread_command *command);
