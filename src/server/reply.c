#include "server/reply.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "report/json.h"

static const struct {
    const char *name;
    const char *value;
} COMMON_HEADERS[] = {
    {"Content-Security-Policy", "default-src 'self'; img-src 'self' data:; base-uri 'none'; "
                                "form-action 'self'; frame-ancestors 'none'"},
    {"X-Content-Type-Options", "nosniff"},
    {"Cross-Origin-Resource-Policy", "same-origin"},
    {"Referrer-Policy", "same-origin"},
    /* Results change under the same address, and so does the dashboard with an upgrade. */
    {"Cache-Control", "no-store"},
};

static struct reply copy_json(unsigned status, const char *json)
{
    return (struct reply){
        status, JSON_MEDIA_TYPE,
        json ? MHD_create_response_from_buffer(strlen(json), (void *)json, MHD_RESPMEM_MUST_COPY)
             : NULL};
}

struct reply reply_json(unsigned status, json_t *value)
{
    char *json = json_finish(value, false);
    const struct reply reply = copy_json(status, json);
    free(json);
    return reply;
}

struct reply reply_json_text(const struct text *json)
{
    return copy_json(MHD_HTTP_OK, text_string(json));
}

struct reply reply_error(unsigned status, const char *format, ...)
{
    struct error error;
    va_list arguments;
    va_start(arguments, format);
    text_vformat(error.message, sizeof error.message, format, arguments);
    va_end(arguments);
    return reply_json(status, json_pack("{s:s}", "error", error.message));
}

static bool add_headers(const struct reply *reply)
{
    bool added = MHD_add_response_header(reply->response, MHD_HTTP_HEADER_CONTENT_TYPE,
                                         reply->media_type) == MHD_YES;
    for (size_t i = 0; added && i < COUNT_OF(COMMON_HEADERS); i++) {
        added = MHD_get_response_header(reply->response, COMMON_HEADERS[i].name) ||
                MHD_add_response_header(reply->response, COMMON_HEADERS[i].name,
                                        COMMON_HEADERS[i].value) == MHD_YES;
    }
    return added;
}

enum MHD_Result reply_send(struct reply reply, struct MHD_Connection *connection)
{
    if (!reply.response) {
        return MHD_NO;
    }
    const enum MHD_Result result =
        add_headers(&reply) ? MHD_queue_response(connection, reply.status, reply.response) : MHD_NO;
    MHD_destroy_response(reply.response);
    return result;
}
