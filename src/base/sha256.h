/* The SHA-256 of a file. Thread-safe. */
#pragma once

#include <stdint.h>

#include "base/progress.h"

struct file_digest {
    uint64_t bytes;
    char sha256[65]; /* In hex; empty if the file could not be read. */
};

/* `progress` is only asked whether to stop, and may be NULL. Errors do not name the file. */
bool sha256_of_file(const char *path, const struct progress *progress, struct file_digest *digest,
                    struct error *error);
