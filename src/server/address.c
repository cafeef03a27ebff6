#include "server/address.h"

#include <arpa/inet.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/text.h"

#define MAX_PORT 65535
#define NO_PORT (-1)
#define OWN_SCHEME "http://"

/* HOST[:PORT], taken apart. */
struct authority {
    char host[256]; /* Without the brackets of an IPv6 address. */
    long port;
};

static bool split_authority(const char *text, struct authority *authority)
{
    const bool has_brackets = text[0] == '[';
    const char *host = text + has_brackets;
    const size_t length = strcspn(host, has_brackets ? "]" : ":");
    if (length >= sizeof authority->host || (has_brackets && host[length] != ']')) {
        return false;
    }
    *authority = (struct authority){.port = NO_PORT};
    memcpy(authority->host, host, length);
    const char *rest = host + length + has_brackets;
    if (rest[0] != ':') {
        return rest[0] == '\0';
    }
    const size_t digits = strspn(rest + 1, "0123456789");
    authority->port = strtol(rest + 1, NULL, 10);
    return digits > 0 && rest[1 + digits] == '\0' && authority->port <= MAX_PORT;
}

/* No name is looked up: what it stands for could change. */
static bool loopback_address(const struct authority *authority, union address *address)
{
    const char *host =
        strcasecmp(authority->host, "localhost") == 0 ? "127.0.0.1" : authority->host;
    const in_port_t port = htons((uint16_t)authority->port);
    address->v6 = (struct sockaddr_in6){.sin6_family = AF_INET6, .sin6_port = port};
    if (inet_pton(AF_INET6, host, &address->v6.sin6_addr) == 1) {
        return IN6_IS_ADDR_LOOPBACK(&address->v6.sin6_addr);
    }
    address->v4 = (struct sockaddr_in){.sin_family = AF_INET, .sin_port = port};
    return inet_pton(AF_INET, host, &address->v4.sin_addr) == 1 &&
           ntohl(address->v4.sin_addr.s_addr) >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET;
}

bool address_parse(const char *text, union address *address, struct error *error)
{
    struct authority authority;
    if (!split_authority(text, &authority) || authority.port == NO_PORT) {
        return FAIL(error, "'%s' is not an address and a port, such as " DEFAULT_ADDRESS, text);
    }
    if (!loopback_address(&authority, address)) {
        return FAIL(error,
                    "'%s' is not a loopback address. The daemon has no login, so it listens only "
                    "on 127.0.0.1, [::1] or localhost; reach it from another machine through "
                    "'ssh -L'",
                    text);
    }
    return true;
}

struct address_text address_format(const union address *address)
{
    struct address_text text;
    char host[INET6_ADDRSTRLEN] = "";
    if (address->any.sa_family == AF_INET6) {
        inet_ntop(AF_INET6, &address->v6.sin6_addr, host, sizeof host);
        text_format(text.string, sizeof text.string, "[%s]:%u", host, ntohs(address->v6.sin6_port));
    } else {
        inet_ntop(AF_INET, &address->v4.sin_addr, host, sizeof host);
        text_format(text.string, sizeof text.string, "%s:%u", host, ntohs(address->v4.sin_port));
    }
    return text;
}

static bool bind_and_listen(int listener, union address *address)
{
    const int reuse = 1; /* So that a restart need not wait for old connections to time out. */
    socklen_t size = address->any.sa_family == AF_INET6 ? sizeof address->v6 : sizeof address->v4;
    return setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &reuse, sizeof reuse) == 0 &&
           bind(listener, &address->any, size) == 0 && listen(listener, SOMAXCONN) == 0 &&
           getsockname(listener, &address->any, &size) == 0;
}

bool address_listen(union address *address, int *listener, struct error *error)
{
    const struct address_text name = address_format(address);
    *listener = socket(address->any.sa_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (*listener >= 0 && bind_and_listen(*listener, address)) {
        return true;
    }
    if (errno == EADDRINUSE) {
        error_set(error,
                  "%s: another program is listening there; stop it, or choose another port "
                  "with --listen",
                  name.string);
    } else {
        error_set_errno(error, name.string);
    }
    if (*listener >= 0) {
        close(*listener);
    }
    return false;
}

bool address_is_own_host(const char *host)
{
    struct authority authority;
    union address address;
    return host && split_authority(host, &authority) && loopback_address(&authority, &address);
}

bool address_is_own_origin(const char *origin, const char *host)
{
    return strncasecmp(origin, OWN_SCHEME, strlen(OWN_SCHEME)) == 0 &&
           strcasecmp(origin + strlen(OWN_SCHEME), host) == 0;
}
