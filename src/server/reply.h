/* The answer to a request. */
#pragma once

#include <jansson.h>
#include <microhttpd.h>

#include "base/text.h"

#define JSON_MEDIA_TYPE "application/json"

struct reply {
    unsigned status;
    const char *media_type;
    struct MHD_Response *response; /* NULL if memory ran out. */
};

/* Takes over `value`, which may be NULL if memory ran out. */
struct reply reply_json(unsigned status, json_t *value);

/* 200, with a copy of text that is JSON already. */
struct reply reply_json_text(const struct text *json);

/* {"error": "..."} */
struct reply reply_error(unsigned status, const char *format, ...) PRINTF_LIKE(2, 3);

/* Adds the headers that every answer has, unless it has its own, and takes over the response. */
enum MHD_Result reply_send(struct reply reply, struct MHD_Connection *connection);
