#include "server/http.h"

#include <stdlib.h>

#include "server/router.h"
#include "server/slow_lane.h"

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

static enum MHD_Result answer(const struct service *service, struct exchange *exchange)
{
    struct reply reply;
    if (exchange->is_answered) {
        reply = exchange->reply;
        exchange->reply.response = NULL;
    } else if (exchange->body.size > MAX_BODY_SIZE ||
               !router_is_slow(exchange->method, exchange->path)) {
        reply = router_answer(service, exchange->connection, exchange->method, exchange->path,
                              &exchange->body);
    } else if (slow_lane_enter(service->slow_lane, exchange)) {
        return MHD_YES;
    } else {
        reply = reply_error(MHD_HTTP_SERVICE_UNAVAILABLE,
                            "%d reports are waiting, which is the limit; ask again shortly",
                            MAX_SLOW_REQUESTS);
    }
    return reply_send(reply, exchange->connection);
}

/* Called for the headers, for each piece of the body, and when the request is whole, and after the
 * slow lane. An answer to the first call closes the connection, which suits a body that is too
 * large. */
/* NOLINTNEXTLINE(readability-function-size): libmicrohttpd sets the parameters. */
static enum MHD_Result on_request(void *service, struct MHD_Connection *connection,
                                  const char *path, const char *method, const char *version,
                                  const char *piece, size_t *piece_size, void **state)
{
    (void)version;
    struct exchange *exchange = *state;
    if (!exchange) {
        *state = exchange = malloc(sizeof *exchange);
        if (!exchange) {
            return MHD_NO;
        }
        *exchange = (struct exchange){.connection = connection, .method = method, .path = path};
        if (announced_size(connection) <= MAX_BODY_SIZE) {
            return MHD_YES;
        }
        exchange->body.size = announced_size(connection);
    } else if (*piece_size > 0) {
        body_append(&exchange->body, piece, *piece_size);
        *piece_size = 0;
        return exchange->body.size <= MAX_DISCARDED_SIZE ? MHD_YES : MHD_NO;
    }
    return answer(service, exchange);
}

/* Called for a request that broke off, too. */
static void on_completed(void *context, struct MHD_Connection *connection, void **state,
                         enum MHD_RequestTerminationCode reason)
{
    (void)context, (void)connection, (void)reason;
    struct exchange *exchange = *state;
    if (exchange && exchange->reply.response) {
        MHD_destroy_response(exchange->reply.response);
    }
    free(exchange);
    *state = NULL;
}

/* One thread answers every request, so slow work goes to the job queue or the slow lane. */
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
