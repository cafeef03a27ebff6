#include "server/router.h"

#include <stdlib.h>
#include <string.h>

#include "server/address.h"

#define ID_PLACE "{id}"
#define OTHER_ID_PLACE "{other}"
#define MAX_ID_DIGITS 18 /* Any such number fits in 63 bits. */

static bool match_path(const char *pattern, const char *path, struct request *request)
{
    while (*pattern) {
        const bool is_id = strncmp(pattern, ID_PLACE, strlen(ID_PLACE)) == 0;
        if (is_id || strncmp(pattern, OTHER_ID_PLACE, strlen(OTHER_ID_PLACE)) == 0) {
            const size_t digits = strspn(path, "0123456789");
            if (digits == 0 || digits > MAX_ID_DIGITS) {
                return false;
            }
            *(is_id ? &request->id : &request->other_id) = strtoll(path, NULL, 10);
            pattern += strlen(is_id ? ID_PLACE : OTHER_ID_PLACE);
            path += digits;
        } else if (*pattern == '{') {
            request->key = path;
            return *path != '\0';
        } else if (*pattern++ != *path++) {
            return false;
        }
    }
    return *path == '\0';
}

static bool is_get(const struct route *route)
{
    return strcmp(route->method, MHD_HTTP_METHOD_GET) == 0;
}

static bool takes_method(const struct route *route, const char *method)
{
    return strcmp(route->method, method) == 0 ||
           (is_get(route) && strcmp(method, MHD_HTTP_METHOD_HEAD) == 0);
}

bool router_is_slow(const char *method, const char *path)
{
    for (const struct route *route = ROUTES; route->method; route++) {
        struct request request = {0};
        if (route->is_slow && takes_method(route, method) &&
            match_path(route->pattern, path, &request)) {
            return true;
        }
    }
    return false;
}

static struct reply refuse_method(const char *path, const char *allowed)
{
    const struct reply reply =
        reply_error(MHD_HTTP_METHOD_NOT_ALLOWED, "%s takes only %s", path, allowed);
    if (reply.response) {
        MHD_add_response_header(reply.response, MHD_HTTP_HEADER_ALLOW, allowed);
    }
    return reply;
}

static struct reply handle(struct request *request, const struct body *body)
{
    struct reply reply = {0};
    if (request->route->takes_json) {
        request->json = body_parse(body, request->connection, &reply);
        if (!request->json) {
            return reply;
        }
    }
    reply = request->route->handle(request);
    json_decref(request->json);
    return reply;
}

static struct reply dispatch(const struct service *service, struct MHD_Connection *connection,
                             const char *method, const char *path, const struct body *body)
{
    char allowed[64] = "";
    for (const struct route *route = ROUTES; route->method; route++) {
        struct request request = {service, connection, .route = route};
        if (!match_path(route->pattern, path, &request)) {
            continue;
        }
        if (takes_method(route, method)) {
            return handle(&request, body);
        }
        const size_t length = strlen(allowed);
        text_format(allowed + length, sizeof allowed - length, "%s%s", length ? ", " : "",
                    is_get(route) ? "GET, HEAD" : route->method);
    }
    return allowed[0]
               ? refuse_method(path, allowed)
               : reply_error(MHD_HTTP_NOT_FOUND,
                             "there is nothing at %s; /api/v1/openapi.json lists the routes", path);
}

/* A page of another site can reach loopback under a name of its own, which Host gives away, or
 * under ours, which Origin does. */
struct reply router_answer(const struct service *service, struct MHD_Connection *connection,
                           const char *method, const char *path, const struct body *body)
{
    const char *host =
        MHD_lookup_connection_value(connection, MHD_HEADER_KIND, MHD_HTTP_HEADER_HOST);
    const char *origin =
        MHD_lookup_connection_value(connection, MHD_HEADER_KIND, MHD_HTTP_HEADER_ORIGIN);
    if (!address_is_own_host(host)) {
        return reply_error(MHD_HTTP_FORBIDDEN,
                           "the daemon answers only to 127.0.0.1, [::1] and localhost");
    }
    if (origin && !address_is_own_origin(origin, host)) {
        return reply_error(MHD_HTTP_FORBIDDEN, "the daemon does not answer other sites' pages");
    }
    return dispatch(service, connection, method, path, body);
}
