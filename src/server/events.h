/* Server-sent events: the open streams, and what is sent to them. */
#pragma once

#include <microhttpd.h>

#include "base/error.h"

/* Well below the limit on connections, so that streams cannot crowd out requests. */
#define MAX_EVENT_STREAMS 64

struct events;

/* The caller ends it with events_close, then stops the HTTP server, then calls events_free. */
struct events *events_create(struct error *error);

/* Ends every stream. libmicrohttpd aborts if it is stopped while one is waiting. Safe on NULL. */
void events_close(struct events *events);
void events_free(struct events *events);

/* Never waits for a client. `json` is one line. Thread-safe. */
void events_publish(struct events *events, const char *event, const char *json);

/* A response that streams the events from now on, or NULL if there is no room for another.
 * Thread-safe. */
struct MHD_Response *events_subscribe(struct events *events, struct MHD_Connection *connection);
