/* A parallel loop whose pieces can fail or be cancelled. Thread-safe. */
#pragma once

#include <stddef.h>

#include "base/progress.h"

struct tasks {
    size_t count;
    bool (*work)(const void *context, size_t index, struct error *error);
    const void *context;
    const struct progress *progress; /* May be NULL. */
    const char *stage;
    size_t most_at_once; /* Bounds the memory in use; 0 for as many as there are cores. */
};

/* Calls `work` for each index below `count`. After a failure no more are started, and `error` is
 * that of the lowest index to fail, whatever the count of threads. */
bool tasks_run(const struct tasks *tasks, struct error *error);
