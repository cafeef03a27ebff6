/* The tests in the order of a report, and what it says of how each is measured. */
#pragma once

#include <stddef.h>

struct method {
    const char *test; /* As a capture's `test` names it. */
    const char *short_title, *title;
    const char *words;
};

extern const struct method METHODS[];
extern const size_t METHOD_COUNT;
