/* Runs pieces of work that can fail, a few at a time. */
#pragma once

#include <stddef.h>

#include "base/progress.h"

struct jobs {
    size_t count;
    bool (*work)(void *context, size_t index, struct error *error);
    void *context;
    const struct progress *progress;
};

/* After a failure no more are started. `error` is that of the first by index, whatever the count
 * of threads. */
bool jobs_run(const struct jobs *jobs, struct error *error);
