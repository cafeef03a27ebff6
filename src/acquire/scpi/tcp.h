/* A connection to the one host and port that the user named. Thread-safe. */
#pragma once

#include "acquire/wait.h"

struct tcp_address {
    char host[256];
    char port[8];
};

/* HOST:PORT, or [IPV6]:PORT. Neither part has a default. */
bool tcp_parse_address(const char *text, struct tcp_address *address, struct error *error);

/* `wait` bounds the look-up of the name too. The caller closes `*descriptor`. */
bool tcp_connect(const struct tcp_address *address, const struct wait *wait, int *descriptor,
                 struct error *error);
