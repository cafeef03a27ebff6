/* A lab's limits file: an INI file whose section and name together make a limit's key.
 * Thread-safe. */
#pragma once

#include "base/limits.h"

/* Keeps only what differs from the standards. The caller frees `limits`, after a failure too. */
bool limits_file_read(const char *path, struct limits *limits, struct error *error);
