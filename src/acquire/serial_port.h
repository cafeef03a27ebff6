/* The serial port that a URI names, and no other, in raw mode. One thread at a time uses a port. */
#pragma once

#include <termios.h>

#include "acquire/stream.h"
#include "acquire/uri.h"

struct serial_port {
    struct stream stream;
    double timeout_s; /* The URI's `timeout`, which replaces every usual one; or 0. */
};

/* `framing` is termios's flags for data bits, parity and stop bits. There is no flow control. */
bool serial_port_open(struct serial_port *port, const struct uri *uri, speed_t speed,
                      tcflag_t framing, struct error *error);
void serial_port_close(struct serial_port *port);

struct wait serial_port_wait(const struct serial_port *port, const char *subject, double usual_s,
                             const struct progress *progress);

/* Throws away what is unread, then sends `command` and CR. */
bool serial_port_send(struct serial_port *port, const char *command, const struct wait *wait,
                      struct error *error);

/* Adds what to do to the error of a failed read or write. Returns false. */
bool serial_port_advise(const struct serial_port *port, const struct wait *wait,
                        struct error *error);
