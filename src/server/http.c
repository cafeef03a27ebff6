#include "server/http.h"

#include <string.h>

#include "server/router.h"

#define MAX_CONNECTIONS 256u
#define IDLE_TIMEOUT_S 30u

static bool announces_body(struct MHD_Connection *connection)
{
    const char *length =
        MHD_lookup_connection_value(connection, MHD_HEADER_KIND, MHD_HTTP_HEADER_CONTENT_LENGTH);
    return (length && strcmp(length, "0") != 0) ||
           MHD_lookup_connection_value(connection, MHD_HEADER_KIND,
                                       MHD_HTTP_HEADER_TRANSFER_ENCODING);
}

/* Called once for the headers, and again when the request is whole. An answer to the first call
 * closes the connection. That suits a request with a body, as no route reads one. */
/* NOLINTNEXTLINE(readability-function-size): libmicrohttpd sets the parameters. */
static enum MHD_Result on_request(void *service, struct MHD_Connection *connection,
                                  const char *path, const char *method, const char *version,
                                  const char *body, size_t *body_size, void **state)
{
    (void)version, (void)body, (void)body_size;
    if (!*state && !announces_body(connection)) {
        *state = connection;
        return MHD_YES;
    }
    return reply_send(router_answer(service, connection, method, path), connection);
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
        MAX_CONNECTIONS, MHD_OPTION_CONNECTION_TIMEOUT, IDLE_TIMEOUT_S, MHD_OPTION_END);
    if (!http) {
        error_set_errno(error, "starting the HTTP server");
    }
    return http;
}
