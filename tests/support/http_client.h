/* Talking to a daemon that the test has started on loopback. */
#pragma once

#include <jansson.h>

#include "server/daemon.h"

#define POLL_US 5000
#define MAX_POLLS 12000

struct answer {
    unsigned status;
    struct text whole; /* The caller frees it. */
    const char *body;  /* Points into `whole`. */
};

/* Quick to see a change. `watched` may be NULL; both names are in the scratch folder. */
struct daemon *start_test_daemon(const char *data, const char *watched);

/* Sends `request` as it is, and returns the socket, which the caller closes. */
int http_open(const struct daemon *daemon, const char *request);

/* Adds to `received` until it holds `wanted`, or until the daemon closes if that is NULL. */
void http_receive(int connection, const char *wanted, struct text *received);

/* Sends `request` as it is, and reads until the daemon closes. */
struct answer http_exchange(const struct daemon *daemon, const char *request);

/* Each of `headers` ends in CRLF. NULL stands for the Host that a browser would send. */
struct answer http_ask(const struct daemon *daemon, const char *method, const char *path,
                       const char *headers);

/* Asks for `path` until the answer holds `part`. */
void http_await(const struct daemon *daemon, const char *path, const char *part);

/* The JSON at /api/v1/ROUTE, which must be there. The caller releases it. */
json_t *api_get(const struct daemon *daemon, const char *route);
