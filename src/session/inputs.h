/* Which files of a capture folder a result rests on, and which it does not. */
#pragma once

#include "base/sha256.h"
#include "session/layout.h"

struct inputs {
    struct strings used;         /* In byte order. */
    struct file_digest *digests; /* One for each of `used`. */
    struct strings unused;
};

/* The captures have been measured. The caller frees `inputs`, after a failure too. Thread-safe. */
bool inputs_list(const char *folder, const struct layout *layout, const struct setup *setup,
                 const struct progress *progress, struct inputs *inputs, struct error *error);
void inputs_free(struct inputs *inputs);
