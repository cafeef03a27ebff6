/* What the threads of the bench share. */
#pragma once

#include "bench/bench.h"
#include "bench/crew.h"
#include "bench/lab_limits.h"

struct bench {
    struct store *store;
    struct bench_options options;
    struct path demo_folder; /* Empty without the demo. */
    struct lab_limits limits;
    struct crew crew;
};

/* Tells the listener what the session's row is now. */
void announce_session(struct bench *bench, int64_t id);

void announce_progress(struct bench *bench, int64_t id, const char *stage, double fraction);

/* The earliest time at which a folder that has just changed may be analysed. */
int64_t settled_time_ms(const struct bench *bench);
