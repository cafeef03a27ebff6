/* The daemon's work: watching folders, and analysing those that are queued. */
#pragma once

#include <stdint.h>

#include "base/path.h"
#include "bench/listener.h"
#include "bench/logger.h"
#include "store/store.h"

struct pace {
    int64_t poll_ms;   /* Between looks at the folders, and at an empty queue. */
    int64_t settle_ms; /* How long a folder must be still before it is analysed. */
};

/* Copies and recorders write something at least once a second. */
#define USUAL_PACE ((struct pace){.poll_ms = 250, .settle_ms = 1500})

struct bench_options {
    struct path data_folder;    /* Absolute, as is the next. */
    struct path watched_folder; /* Empty if there is none. */
    const char *limits_file;    /* May be NULL. Outlives the bench. */
    bool demo;
    struct pace pace;
    struct logger logger;
    struct listener listener;
};

struct bench;

/* Takes up the jobs that the last daemon left, and returns without waiting for any folder.
 * The caller stops it before closing `store`. */
struct bench *bench_start(struct store *store, const struct bench_options *options,
                          struct error *error);

/* Cancels the running analyses, whose jobs stay queued, and frees `bench`. Safe on NULL. */
void bench_stop(struct bench *bench);
