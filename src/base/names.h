/* Comparing the names of files as people write them. */
#pragma once

#include <limits.h>

#include "base/text.h"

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

/* Whether this is edid.bin, or the same as hex text. */
bool name_is_edid(const char *name);

/* Whether a user's `name` stands for `file`. */
bool name_means(const char *name, const char *file);

/* The one of `files` that a user's `name` stands for, or NULL. */
const char *name_find(const struct strings *files, const char *name);
