#include "server/http.h"

#include <stdlib.h>

#include "server/router.h"

#define MAX_CONNECTIONS 256u
#define IDLE_TIMEOUT_S 30u

/* A chunked body is read past the limit, since no answer can be sent in the middle of one. This far
 * past it, the connection is closed instead. */
#define MAX_DISCARDED_SIZE ((size_t)1 << 20)

static size_t announced_size(struct MHD_Connection *connection)
{
    const char *length =
        MHD_lookup_connection_value(connection, MHD_HEADER_KIND, MHD_HTTP_HEADER_CONTENT_LENGTH);
    return length ? strtoull(length, NULL, 10) : 0;
}

/* Called for the headers, for each piece of the body, and when the request is whole. An answer to
 * the first call closes the connection, which suits a body that is too large. */
/* NOLINTNEXTLINE(readability-function-size): libmicrohttpd sets the parameters. */
static enum MHD_Result on_request(void *service, struct MHD_Connection *connection,
                                  const char *path, const char *method, const char *version,
                                  const char *piece, size_t *piece_size, void **state)
{
    (void)version;
    struct body *body = *state;
    if (!body) {
        *state = body = calloc(1, sizeof *body);
        if (!body || announced_size(connection) <= MAX_BODY_SIZE) {
            return body ? MHD_YES : MHD_NO;
        }
        body->size = announced_size(connection);
    } else if (*piece_size > 0) {
        body_append(body, piece, *piece_size);
        *piece_size = 0;
        return body->size <= MAX_DISCARDED_SIZE ? MHD_YES : MHD_NO;
    }
    return reply_send(router_answer(service, connection, method, path, body), connection);
}

/* Called for a request that broke off, too. */
static void on_completed(void *context, struct MHD_Connection *connection, void **state,
                         enum MHD_RequestTerminationCode reason)
{
    (void)context, (void)connection, (void)reason;
    free(*state);
    *state = NULL;
}

/* One thread answers every request, so a route must leave slow work to the job queue. */
struct MHD_Daemon *http_start(union address *address, const struct service *service,
                              struct error *error)
{
    int listener = -1;
    if (!address_listen(address, &listener, error)) {
        return NULL;
    }
    struct MHD_Daemon *http = MHD_start_daemon(
        MHD_USE_POLL_INTERNAL_THREAD | MHD_ALLOW_SUSPEND_RESUME, 0, NULL, NULL, on_request,
        (void *)service, MHD_OPTION_LISTEN_SOCKET, listener, MHD_OPTION_CONNECTION_LIMIT,
        MAX_CONNECTIONS, MHD_OPTION_CONNECTION_TIMEOUT, IDLE_TIMEOUT_S, MHD_OPTION_NOTIFY_COMPLETED,
        on_completed, NULL, MHD_OPTION_END);
    if (!http) {
        error_set_errno(error, "starting the HTTP server");
    }
    return http;
}
