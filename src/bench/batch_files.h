/* The files that a batch leaves for one capture folder, and whether they are still current.
 * All functions are thread-safe. */
#pragma once

#include <jansson.h>
#include <stdint.h>

#include "base/text.h"

#define BATCH_RESULT_FILE "result.json"
#define BATCH_DUAL_MODE_FILE "dual-mode.json"

/* One analysis, in the forms that outlive it. Start from {0}. */
struct batch_result {
    json_t *session;
    json_t *evidence; /* NULL when it is not needed, or no longer. */
    struct text text; /* The readable result. */
};

/* What the files were made from. */
struct batch_origin {
    const char *folder;
    uint64_t fingerprint; /* Of the folder and the options, taken before the analysis. */
};

/* Writes every file into `place`, each whole or not at all, and last a stamp that vouches for them.
 */
bool batch_files_write(const char *place, struct batch_origin origin,
                       const struct batch_result *result, struct error *error);

/* If the stamp in `place` is that of `origin`, and every file is there in its size, this fills
 * `result` but for the evidence. If not, it removes the stamp and returns false. */
bool batch_files_reuse(const char *place, struct batch_origin origin, struct batch_result *result);

void batch_files_remove_stamp(const char *place);
bool batch_files_have_stamp(const char *place);

/* The session in the result.json of `place`. The caller owns the reference. NULL on an error. */
json_t *batch_files_read_session(const char *place, struct error *error);

/* The joint report of two modes, whose results hold their evidence, and its JSON and JUnit. */
bool batch_files_write_dual_mode(const char *place, const struct batch_result modes[2],
                                 const json_t *dual_mode, struct error *error);

/* Safe on a zeroed result, and twice. */
void batch_result_free(struct batch_result *result);
