/* A user's file, opened for reading. It is never mapped into memory, since a mapped file that
 * someone shortens kills the process. Errors do not name the file: the caller puts that in front.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

struct input_file {
    int descriptor;
    uint64_t size; /* When it was opened. Whatever is appended later is not read. */
};

/* Refuses a folder, a pipe or a device without waiting for it. On success the caller closes it. */
bool input_file_open(const char *path, struct input_file *file, struct error *error);

/* Reads exactly `size` bytes. Several threads may read one file at once. */
bool input_file_read(const struct input_file *file, uint64_t offset, void *bytes, size_t size,
                     struct error *error);

/* Whether `size` bytes at `offset` are there, and equal `bytes`. At most 16 are compared. */
bool input_file_holds(const struct input_file *file, uint64_t offset, const char *bytes,
                      size_t size);

void input_file_close(struct input_file *file);
