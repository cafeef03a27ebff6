/* Every route of the daemon, and what answers it. openapi.json describes the same routes. */
#pragma once

#include <stdint.h>

#include "bench/instrument_jobs.h"
#include "bench/listener.h"
#include "server/body.h"
#include "server/events.h"
#include "server/reply.h"
#include "store/store.h"

/* What requests are answered from. */
struct service {
    struct store *store;
    struct events *events;
    struct slow_lane *slow_lane;
    struct instrument_jobs *instruments;
    struct listener listener;   /* Publishes to `events`. */
    const char *watched_folder; /* May be NULL. */
};

struct request {
    const struct service *service;
    struct MHD_Connection *connection;
    const struct route *route;
    int64_t id;       /* What stood for {id}: a whole number. */
    int64_t other_id; /* The same for {other}. */
    const char *key;  /* What stood for any other {name}: the rest of the path, slashes and all. */
    json_t *json;     /* The body, if the route takes one. */
};

struct route {
    const char *method; /* NULL ends the list. A GET route answers HEAD too. */
    const char *pattern;
    struct reply (*handle)(const struct request *request);
    const char *file; /* For a route that serves an embedded file: its name and type. */
    const char *media_type;
    bool takes_json;
    bool is_slow; /* It is answered in the slow lane. */
};

extern const struct route ROUTES[];
