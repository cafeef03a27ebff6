/* Commands to a Klein colorimeter, and their replies. One thread at a time uses a link. */
#pragma once

#include "acquire/klein/protocol.h"
#include "acquire/serial_port.h"

#define KLEIN_REPLY_S 2.0

struct klein_link {
    struct serial_port port;
    struct identity identity;
    bool is_ready; /* It owes no reply, and picks its own range. */
};

/* Close it with serial_port_close. */
bool klein_open(struct klein_link *link, const struct uri *uri, const struct progress *progress,
                struct error *error);

/* Makes it ready, if it is not. A late reply to an earlier command is thrown away here. */
bool klein_prepare(struct klein_link *link, const struct progress *progress, struct error *error);

/* Gives a framed reply of `size` bytes, whatever its status. */
bool klein_ask(struct klein_link *link, const char *command, uint8_t *reply, size_t size,
               double usual_s, const struct progress *progress, struct error *error);

/* For a command whose reply is only a status. */
bool klein_set(struct klein_link *link, const char *command, const struct progress *progress,
               struct error *error);

/* One reading of an eighth of a second, taken again while the meter looks for its range. */
bool klein_measure(struct klein_link *link, struct klein_reading *reading,
                   const struct progress *progress, struct error *error);
