/* Who is told of what happens to sessions. */
#pragma once

#include <stdint.h>

#include "store/store.h"

struct listener {
    /* Called from any thread. `json` is one line. */
    void (*hear)(void *context, const char *event, const char *json);
    void *context;
};

/* Tells it what the session's row is now. Thread-safe. */
void listener_tell_session(const struct listener *listener, struct store *store, int64_t id);
