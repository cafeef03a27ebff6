/* A recording that is a file for each frame: TIFF, PNG or headerless. Thread-safe. */
#pragma once

#include "formats/frame_names.h"
#include "formats/headerless.h"

/* `names` are in `folder`, and there is at least one. `raw` describes headerless files, and is NULL
 * for images. Neither need outlive the call. The caller calls frames_close, after a failure too.
 * Errors name the file. */
bool frame_files_open(const char *folder, const struct frame_names *names,
                      const struct headerless_shape *raw, struct frames *frames,
                      struct error *error);
