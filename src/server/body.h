/* The small JSON body of a request. */
#pragma once

#include "server/reply.h"

#define MAX_BODY_SIZE 4096

struct body {
    size_t size; /* As sent or announced. Past MAX_BODY_SIZE, `bytes` is not whole. */
    char bytes[MAX_BODY_SIZE];
};

void body_append(struct body *body, const char *piece, size_t size);

/* The caller releases the value. If it is NULL, `*refusal` says why. */
json_t *body_parse(const struct body *body, struct MHD_Connection *connection,
                   struct reply *refusal);
