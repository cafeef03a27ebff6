/* One summary of the output folders of many batches. */
#pragma once

#include "report/summary.h"

struct batch_merge {
    char *const *sources; /* Output folders of `analyze`. */
    size_t count;
    const char *out; /* Where summary.csv goes. It may be one of the sources, or NULL. */
    /* Called for each row, in the order of the sources and then of the names. */
    void (*deliver)(void *context, const struct summary_row *row);
    void *context;
};

/* A result that is unfinished or damaged is a row with an error. It fails, and writes nothing, if a
 * source cannot be listed or holds no result. The caller frees `summary`, after a failure too. */
bool batch_merge(const struct batch_merge *merge, struct summary *summary, struct error *error);
