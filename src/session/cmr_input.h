/* A lab's folder of high-speed recordings, to its ClearMR result. Thread-safe. */
#pragma once

#include "base/limits.h"
#include "base/progress.h"
#include "cmr/result.h"
#include "formats/blur_params.h"
#include "formats/stack_file.h"

/* What outranks the table, the names and the camera's headers. Start from {0}. */
struct cmr_overrides {
    double values[BLUR_PARAM_COUNT]; /* 0 where none is given. */
    bool ignore_mag;                 /* Accept a magnification under 85 % of the ideal. */
    const char *dark_frame;          /* The path of a recording with the lens capped, or NULL. */
    struct stack_options stack;
    const struct limits *limits; /* May be NULL. */
};

/* A recording that cannot be read is a finding, unless none can. `used_files` gets the paths from
 * `folder` of the table and of the recordings' files; it and `progress` may be NULL. The caller
 * frees `result`, after a failure too. */
bool cmr_measure_folder(const char *folder, const struct cmr_overrides *overrides,
                        const struct progress *progress, struct cmr_result *result,
                        struct strings *used_files, struct findings *findings, struct error *error);
