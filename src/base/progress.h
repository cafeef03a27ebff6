/* How long work says how far it is, and learns that it should stop. */
#pragma once

#include <stdatomic.h>

#include "base/error.h"

struct progress {
    /* May be NULL. Called from any thread that does the work, from several at once too. */
    void (*report)(void *context, const char *stage, double fraction);
    void *context;
    const atomic_bool *cancelled; /* May be NULL. */
};

/* Says that `fraction` of `stage` is done. Returns false, with `error` set, if the work should
 * stop. `progress` may be NULL. Call it at least every few tenths of a second. */
bool progress_step(const struct progress *progress, const char *stage, double fraction,
                   struct error *error);

bool progress_is_cancelled(const struct progress *progress);
