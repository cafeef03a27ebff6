/* High-speed recordings in any format: Photron, Phantom, multi-page TIFF, a folder of numbered
 * frames, or headerless raw. Errors name the file. All functions are thread-safe. */
#pragma once

#include "base/frames.h"
#include "base/path.h"

enum raw_packing {
    RAW_16_BIT, /* Little-endian. */
    RAW_8_BIT,
    RAW_12_BIT,  /* Two pixels in three bytes, high bits first. */
    RAW_CHRONOS, /* The same, in the order of Kron Technologies' cameras. */
};

/* What a headerless file cannot say. Files with a header take no notice of it. */
struct stack_options {
    unsigned raw_width, raw_height; /* 0 if not given. */
    enum raw_packing raw_packing;
};

/* `path` is a folder, a header or a file of pixels; a single TIFF or PNG is a recording of one
 * frame. `options` may be NULL. The caller calls frames_close, which is safe after a failure. */
bool stack_open(const char *path, const struct stack_options *options, struct frames *frames,
                struct error *error);

/* Whether a file or folder looks like a recording. A single image does not. */
bool stack_recognise(const char *path);

/* Finds the recording that a table calls `name`: a path from `folder`, with or without its
 * extension, in any letter case, with either kind of slash. */
bool stack_resolve(const char *folder, const char *name, struct path *path, struct error *error);

/* Fills an empty `names` with the entries of `folder` that are recordings, one for each, in byte
 * order. The caller frees it, after a failure too. */
bool stack_list_recordings(const char *folder, struct strings *names, struct error *error);

/* Appends the files that the recording at `path` consists of. Each starts as `path` does. */
bool stack_list_files(const char *path, struct strings *files, struct error *error);
