/* Which files of a folder are the frames of a recording, and in what order. Thread-safe. */
#pragma once

#include <stdint.h>

#include "base/span.h"
#include "base/text.h"

#define FRAME_EXTENSIONS "tif|tiff|png|raww|raw"

struct frame_name {
    const char *name;
    int64_t number;
};

struct frame_names {
    struct frame_name *items; /* By rising number. The owner frees this, but not the names. */
    size_t count;
    int64_t step;         /* The least between two numbers; 1 for a single frame. */
    size_t first_gap;     /* The first frame that comes after a larger step; `count` if none. */
    bool may_be_reversed; /* Each number is over 0 and follows a hyphen, which may be a minus. */
};

/* Picks the largest set of `entries` that start with `prefix` and differ only in their digits.
 * There may be none. The rest are strays, unless they look like a second recording: that fails.
 * A hyphen before the number is a minus if other frames have none, or if that makes the first
 * number `stated_first`. The caller frees `names->items`, after a failure too. */
bool frame_names_choose(const struct strings *entries, struct span prefix, int64_t stated_first,
                        struct frame_names *names, struct error *error);
