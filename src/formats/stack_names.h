/* What the names of a recording's files say. The readers' own; thread-safe. */
#pragma once

#include "base/span.h"
#include "base/text.h"

/* Of the files that share a stem, the one that comes first here stands for the recording. */
enum stack_extension {
    STACK_CINE,
    STACK_CIHX,
    STACK_CIH,
    STACK_MRAW,
    STACK_CHD,
    STACK_TIFF,
    STACK_RAW,
    STACK_PNG,
    STACK_OTHER,
};

enum stack_extension stack_extension_of(const char *name);

/* The base name without its extension. */
struct span stack_stem_of(const char *name);

/* The entry with the stem of `name` and that extension, in any letter case; or NULL. */
const char *stack_find_sibling(const struct strings *entries, const char *name,
                               enum stack_extension extension);

/* Whether no entry with the same stem comes before it. */
bool stack_is_foremost(const struct strings *entries, const char *name);
