/* Where the daemon listens, and whose requests it answers. All functions are thread-safe. */
#pragma once

#include <netinet/in.h>

#include "base/error.h"

#define DEFAULT_ADDRESS "127.0.0.1:8470"

union address {
    struct sockaddr any;
    struct sockaddr_in v4;
    struct sockaddr_in6 v6;
};

struct address_text {
    char string[INET6_ADDRSTRLEN + sizeof "[]:65535"];
};

/* Reads "127.0.0.1:8470", "[::1]:8470" or "localhost:8470". Refuses all but loopback. */
bool address_parse(const char *text, union address *address, struct error *error);

struct address_text address_format(const union address *address);

/* Opens a listening socket, which the caller closes. A port of 0 is replaced by the one chosen. */
bool address_listen(union address *address, int *listener, struct error *error);

/* Whether a Host header names this machine in a way that no other site's DNS can. The port is
 * free, as it differs at the far end of an SSH tunnel. `host` may be NULL. */
bool address_is_own_host(const char *host);

/* Whether an Origin header is that of the daemon's own pages under this Host. */
bool address_is_own_origin(const char *origin, const char *host);
