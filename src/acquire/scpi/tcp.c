#include "acquire/scpi/tcp.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/span.h"
#include "base/text.h"

#define LOOKUP_POLL_S 0.002

bool tcp_parse_address(const char *text, struct tcp_address *address, struct error *error)
{
    const bool is_bracketed = text[0] == '[';
    const char *start = text + is_bracketed;
    const struct span host = {start, strcspn(start, is_bracketed ? "]" : ":/@ ")};
    struct span rest = span_of(span_end(host));
    char *end = NULL;
    const long port =
        span_take(&rest, is_bracketed ? "]:" : ":") ? strtol(rest.start, &end, 10) : 0;
    if (host.size == 0 || host.size >= sizeof address->host || port < 1 || port > UINT16_MAX ||
        (*end && strcmp(end, "/") != 0)) {
        return FAIL(error, "'%s' is not HOST:PORT; Rigol listens on port 5555, Siglent on 5025",
                    text);
    }
    span_copy(host, address->host, sizeof address->host);
    text_format(address->port, sizeof address->port, "%ld", port);
    return true;
}

/* getaddrinfo cannot be interrupted, so it has a thread that the caller can walk away from.
 * Whichever of the two leaves last frees this. */
struct lookup {
    struct tcp_address address;
    struct addrinfo *found;
    int status;
    atomic_bool is_done;
    atomic_bool is_half_left;
};

static void leave(struct lookup *lookup)
{
    if (atomic_exchange(&lookup->is_half_left, true)) {
        if (lookup->found) {
            freeaddrinfo(lookup->found);
        }
        free(lookup);
    }
}

static void *look_up(void *shared)
{
    struct lookup *lookup = shared;
    const struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    lookup->status =
        getaddrinfo(lookup->address.host, lookup->address.port, &hints, &lookup->found);
    lookup->is_done = true;
    leave(lookup);
    return NULL;
}

static bool await_lookup(struct lookup *lookup, const struct wait *wait, struct error *error)
{
    while (!lookup->is_done) {
        if (!wait_goes_on(wait, error) || !wait_pause(LOOKUP_POLL_S, wait->progress, error)) {
            return false;
        }
    }
    return lookup->status == 0 ||
           FAIL(error, "cannot find %s: %s", lookup->address.host, gai_strerror(lookup->status));
}

static bool connect_socket(int descriptor, const struct addrinfo *peer, const struct wait *wait,
                           struct error *error)
{
    int cause = connect(descriptor, peer->ai_addr, peer->ai_addrlen) == 0 ? 0 : errno;
    if (cause == EINPROGRESS) {
        if (!wait_for_descriptor(wait, descriptor, POLLOUT, error)) {
            return false;
        }
        getsockopt(descriptor, SOL_SOCKET, SO_ERROR, &cause, &(socklen_t){sizeof cause});
    }
    /* Only for speed: each command is short and awaited. */
    setsockopt(descriptor, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    errno = cause;
    return cause == 0 ||
           FAIL_ERRNO(error, "cannot connect; check the address, the port and the cable");
}

static bool connect_to_any(const struct addrinfo *peer, const struct wait *wait, int *descriptor,
                           struct error *error)
{
    for (; peer && wait_goes_on(wait, error); peer = peer->ai_next) {
        const int opened = socket(peer->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
        if (opened < 0) {
            error_set_errno(error, "cannot connect");
        } else if (connect_socket(opened, peer, wait, error)) {
            *descriptor = opened;
            return true;
        } else {
            close(opened);
        }
    }
    return false;
}

bool tcp_connect(const struct tcp_address *address, const struct wait *wait, int *descriptor,
                 struct error *error)
{
    struct lookup *lookup = calloc(1, sizeof *lookup);
    if (!lookup) {
        return FAIL_MEMORY(error);
    }
    lookup->address = *address;
    pthread_t thread;
    if (pthread_create(&thread, NULL, look_up, lookup) != 0) {
        free(lookup);
        return FAIL(error, "cannot start a thread");
    }
    pthread_detach(thread);
    const bool is_connected =
        await_lookup(lookup, wait, error) && connect_to_any(lookup->found, wait, descriptor, error);
    leave(lookup);
    return is_connected;
}
