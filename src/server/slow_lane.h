/* A thread for the requests that take long, so that the server's own thread never waits for one. */
#pragma once

#include <sys/queue.h>

#include "server/routes.h"

#define MAX_SLOW_REQUESTS 16

/* A request, from its first byte until it is completed. */
struct exchange {
    struct body body;
    struct MHD_Connection *connection;
    const char *method;
    const char *path;
    bool is_answered; /* By the lane, which has left `reply` to be sent. */
    struct reply reply;
    STAILQ_ENTRY(exchange) link;
};

/* `service` must outlast the lane. */
struct slow_lane *slow_lane_start(const struct service *service, struct error *error);

/* On the server's thread: suspends the connection until the exchange is answered. Returns false,
 * having done nothing, if the lane is full or closed. */
bool slow_lane_enter(struct slow_lane *lane, struct exchange *exchange);

/* Finishes the request in hand and refuses the rest, so that no connection stays suspended.
 * Call it once, before the server is stopped, and slow_lane_free after. Both are safe on NULL. */
void slow_lane_close(struct slow_lane *lane);
void slow_lane_free(struct slow_lane *lane);
