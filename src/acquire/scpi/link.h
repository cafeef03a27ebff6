/* SCPI's commands, replies and binary blocks on a stream. After a failure the two ends are out of
 * step, and the connection must be made afresh. One thread at a time uses a link. */
#pragma once

#include <stdint.h>

#include "acquire/stream.h"

struct scpi_link {
    struct stream stream;
    double timeout_s;                /* For each command with its reply. */
    const struct progress *progress; /* Of the operation under way; may be NULL. */
};

struct scpi_reply {
    char text[256];
};

bool scpi_send(struct scpi_link *link, const char *command, struct error *error);

/* Sends a command, and waits until it has been carried out. */
bool scpi_set(struct scpi_link *link, struct error *error, const char *format, ...)
    PRINTF_LIKE(3, 4);

bool scpi_ask(struct scpi_link *link, const char *query, struct scpi_reply *reply,
              struct error *error);

/* A number of points, such as 1.2E+06 or 200k. AUTO gives 0. */
bool scpi_ask_count(struct scpi_link *link, const char *query, double *count, struct error *error);

/* A block that claims more than `capacity` bytes is refused unread. */
bool scpi_ask_block(struct scpi_link *link, const char *query, uint8_t *bytes, size_t capacity,
                    size_t *size, struct error *error);
