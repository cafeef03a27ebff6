/* The whole daemon: the store, the bench and the HTTP server, started and stopped in order. */
#pragma once

#include "bench/bench.h"
#include "server/address.h"

struct daemon_options {
    union address address;
    const char *data_folder;    /* Created if absent, as is the next. */
    const char *watched_folder; /* May be NULL. */
    const char *limits_file;    /* May be NULL. Outlives the daemon. */
    bool demo;
    struct pace pace;
    struct logger logger;
};

struct daemon;

/* Returns when requests are being answered. The caller stops it. */
struct daemon *daemon_start(const struct daemon_options *options, struct error *error);

/* With the port that was chosen, if 0 was asked for. */
union address daemon_address(const struct daemon *daemon);

/* Cancels the running analyses and captures, ends the event streams and frees `daemon`. */
void daemon_stop(struct daemon *daemon);
