/* Bytes to and from an instrument, on a serial port, a socket or a pipe. Every call ends by its
 * `wait`, even if the other end never stops sending. One thread at a time uses a stream. */
#pragma once

#include <stddef.h>

#include "acquire/wait.h"

struct stream {
    int descriptor; /* Whoever opened it closes it. */
    bool has_ended; /* The other end is gone. Set when a call fails for that reason. */
    size_t start;   /* What has arrived but is not yet read lies from here to `end`. */
    size_t end;
    char buffer[4096];
};

/* Makes `descriptor` non-blocking. */
bool stream_attach(struct stream *stream, int descriptor, struct error *error);

/* All of `bytes`. Raises no SIGPIPE. */
bool stream_write(struct stream *stream, const void *bytes, size_t size, const struct wait *wait,
                  struct error *error);

/* From 1 to `size` bytes. */
bool stream_read_some(struct stream *stream, void *bytes, size_t size, size_t *count,
                      const struct wait *wait, struct error *error);

/* Exactly `size` bytes. An error says how many came. */
bool stream_read(struct stream *stream, void *bytes, size_t size, const struct wait *wait,
                 struct error *error);

/* The text before the next `terminator`, as a string. Fails if it does not fit or holds a NUL;
 * `line` then has what came so far. */
bool stream_read_line(struct stream *stream, char terminator, char *line, size_t size,
                      const struct wait *wait, struct error *error);

/* Throws away all that comes until nothing has for `quiet_s`, which may be 0. Keep it brief: a
 * cancel is not seen meanwhile. */
bool stream_drain(struct stream *stream, double quiet_s, const struct wait *wait,
                  struct error *error);
