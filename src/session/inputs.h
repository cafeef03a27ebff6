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

/* Adds a finding where two tests, or the two photographs of a pair, are copies of one file. */
void inputs_note_copies(const struct layout *layout, const struct inputs *inputs,
                        struct findings *findings);

void inputs_free(struct inputs *inputs);
