/* Many capture folders on all the threads that base/parallel.h allows. */
#pragma once

#include "bench/batch_files.h"
#include "report/summary.h"
#include "session/options.h"

/* What became of one folder. */
struct batch_item {
    const char *folder;
    const char *output;                /* Its place within the output folder, or NULL. */
    const struct batch_result *result; /* NULL if it could not be analysed. */
    const struct error *error;         /* NULL unless the analysis or a file failed. */
};

struct batch {
    char *const *folders;
    size_t count;
    struct session_options options; /* Its progress runs over the whole batch. */
    const char *out;                /* NULL to write nothing. */
    bool redoes_all;
    bool is_dual_mode; /* Then there are two folders, and neither is skipped. */
    /* Called for each folder in the order given, from any thread but never from two at once. */
    void (*deliver)(void *context, const struct batch_item *item);
    void *context;
};

struct batch_outcome {
    struct summary summary;
    size_t skipped_count;
    json_t *dual_mode;          /* NULL unless it was asked for and both folders were analysed. */
    char dual_mode_output[256]; /* The joint report's place within the output folder, or "". */
};

/* A folder that fails is delivered with its error, and stops no other. The batch itself fails if
 * the output folder is unfit, before any delivery, or if the summary or the joint report cannot be
 * written. The caller frees `outcome` with batch_outcome_free, after a failure too. */
bool batch_run(const struct batch *batch, struct batch_outcome *outcome, struct error *error);
void batch_outcome_free(struct batch_outcome *outcome);
