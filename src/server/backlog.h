/* The server-sent events that one client has yet to read. One thread at a time may use it. */
#pragma once

#include <stddef.h>

/* A few hundred events. */
#define BACKLOG_BYTES (128 * 1024)

struct backlog {
    size_t length;
    char bytes[BACKLOG_BYTES];
};

/* Tells a client that it has missed something, and should load everything again. */
#define RESYNC_MESSAGE "event: resync\ndata: {}\n\n"

/* `message` ends in an empty line. If it does not fit, RESYNC_MESSAGE takes the place of it and of
 * those that were waiting. */
void backlog_add(struct backlog *backlog, const char *message);

/* Moves up to `size` of the oldest bytes to `buffer`, and returns how many. */
size_t backlog_take(struct backlog *backlog, char *buffer, size_t size);
