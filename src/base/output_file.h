/* Writing a file so that it is either whole or as it was, whenever the program or the machine
 * stops. Errors name the file. Thread-safe. */
#pragma once

#include <stddef.h>

#include "base/error.h"

/* Whether `path` looks writable, for a refusal before the work. It creates nothing. */
bool output_file_check(const char *path, struct error *error);

/* Fails if writing `path` would destroy `input`, under whatever name. */
bool output_file_check_is_not(const char *path, const char *input, struct error *error);

/* A file that is there keeps its permissions, and a symbolic link keeps pointing to it. Anything
 * but a plain file is refused. */
bool output_file_write(const char *path, const void *bytes, size_t size, struct error *error);
