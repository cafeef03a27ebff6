#include "server/body.h"

#include <string.h>
#include <strings.h>

void body_append(struct body *body, const char *piece, size_t size)
{
    if (body->size + size <= MAX_BODY_SIZE) {
        memcpy(body->bytes + body->size, piece, size);
    }
    body->size += size;
}

/* No form can send this type, and another site's script cannot without asking first. */
static bool is_declared_json(struct MHD_Connection *connection)
{
    const char *type =
        MHD_lookup_connection_value(connection, MHD_HEADER_KIND, MHD_HTTP_HEADER_CONTENT_TYPE);
    const size_t length = strlen(JSON_MEDIA_TYPE);
    return type && strcspn(type, "; \t") == length &&
           strncasecmp(type, JSON_MEDIA_TYPE, length) == 0;
}

json_t *body_parse(const struct body *body, struct MHD_Connection *connection,
                   struct reply *refusal)
{
    if (body->size > MAX_BODY_SIZE) {
        *refusal = reply_error(MHD_HTTP_CONTENT_TOO_LARGE, "the body may have at most %d bytes",
                               MAX_BODY_SIZE);
        return NULL;
    }
    if (!is_declared_json(connection)) {
        *refusal = reply_error(MHD_HTTP_UNSUPPORTED_MEDIA_TYPE,
                               "send the body with Content-Type: " JSON_MEDIA_TYPE);
        return NULL;
    }
    json_error_t fault;
    json_t *value = json_loadb(body->bytes, body->size, JSON_REJECT_DUPLICATES, &fault);
    if (!value) {
        *refusal = reply_error(MHD_HTTP_BAD_REQUEST, "the body is not JSON: byte %d: %s",
                               fault.position, fault.text);
    }
    return value;
}
