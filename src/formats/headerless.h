/* A file of frames that follow one another with nothing between, as Photron's MRAW. */
#pragma once

#include "base/frames.h"
#include "formats/unpack.h"

struct headerless_shape {
    int64_t width, height;
    uint64_t count; /* 0 to take it from the file's size. */
    struct packing packing;
};

/* Starts `frames` for a file of `size` bytes. Fails unless that is exactly the frames' size. */
bool headerless_start(const struct headerless_shape *shape, uint64_t size, struct frames *frames,
                      struct error *error);

/* The caller calls frames_close, after a failure too. Errors name the file. */
bool headerless_open(const char *path, const struct headerless_shape *shape, struct frames *frames,
                     struct error *error);
