/* Writes simulated files on every core. Thread-safe. */
#pragma once

#include <stddef.h>

#include "base/progress.h"

/* Calls `work` for each index below `count`. After a failure no more are started, and `error` is
 * that of the first to fail. `progress` may be NULL. */
bool tasks_run(size_t count, bool (*work)(const void *context, size_t index, struct error *error),
               const void *context, const struct progress *progress, struct error *error);
