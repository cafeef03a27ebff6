/* Every route of the daemon, and what answers it. openapi.json describes the same routes. */
#pragma once

#include <stdint.h>

#include "server/events.h"
#include "server/reply.h"
#include "store/store.h"

/* What requests are answered from. */
struct service {
    struct store *store;
    struct events *events;
    const char *watched_folder; /* May be NULL. */
};

struct request {
    const struct service *service;
    struct MHD_Connection *connection;
    const struct route *route;
    int64_t id;      /* What stood for {id}: a whole number. */
    const char *key; /* What stood for {key}: the rest of the path, slashes and all. */
};

struct route {
    const char *method; /* NULL ends the list. A GET route answers HEAD too. */
    const char *pattern;
    struct reply (*handle)(const struct request *request);
    const char *file; /* For a route that serves an embedded file: its name and type. */
    const char *media_type;
};

extern const struct route ROUTES[];
