/* Runs pieces of work that can fail, a few at a time. */
#pragma once

#include <stddef.h>

#include "base/progress.h"

struct jobs {
    size_t count;
    bool (*work)(void *context, size_t index, struct error *error);
    void *context;
    const struct progress *progress;
    size_t first; /* This one is done before the others start, so they may use what it learns. */
};

/* After a failure no more are started. `error` is that of the earliest, whatever the count
 * of threads. */
bool jobs_run(const struct jobs *jobs, struct error *error);
