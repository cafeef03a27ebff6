/* Comparing the names of files as people write them. */
#pragma once

#include <limits.h>
#include <stdbool.h>

struct name {
    char string[2 * NAME_MAX];
};

/* In lower case, with '-' for '_' and a space, '.' for a decimal comma, '/' for a backslash, and
 * "center" for "centre". */
struct name name_canonical(const char *name);

/* The same, without the extension. */
struct name name_canonical_stem(const char *file);

/* Whether this is session.ini, also as Notepad saves it. */
bool name_is_settings(const char *name);
