/* Work in a process of its own, so that its crash, hang or greed becomes an ordinary error.
 *
 * The child is this program started afresh, not a bare fork, which would inherit locks that other
 * threads hold. It turns to its work before main(). Any thread may start a child, and the same
 * thread ends it. */
#pragma once

#include <stddef.h>
#include <sys/types.h>

#include "base/input_file.h"
#include "base/progress.h"

struct isolated_work {
    const char *name;  /* Unique, and fit for a message: "the decoder". */
    const char *stage; /* For progress. */
    double limit_s;
    size_t limit_bytes;
    /* Runs in the child, and answers with isolate_send. What it prints is discarded. */
    bool (*run)(const struct input_file *input, const struct progress *progress,
                struct error *error);
};

/* Write this once, at file scope, for each piece of work. glibc hands constructors the arguments.
 */
#define ISOLATE_REGISTER(work)                                                                     \
    __attribute__((constructor)) static void serve_##work(int argc, char **argv)                   \
    {                                                                                              \
        isolate_serve(&(work), argc, argv);                                                        \
    }

/* In a child started for `work`, does it and exits. In any other process, returns at once. */
void isolate_serve(const struct isolated_work *work, int argc, char **argv);

/* For the child. Each call is met by one isolate_receive of the same size. */
bool isolate_send(const void *bytes, size_t size, struct error *error);

struct isolate {
    const struct isolated_work *work;
    const struct progress *progress;
    pid_t process; /* 0 once it is gone. */
    int answers;
    double deadline_s;
};

/* `progress` may be NULL. On success the caller calls isolate_end. */
bool isolate_start(const struct isolated_work *work, const struct input_file *input,
                   const struct progress *progress, struct isolate *child, struct error *error);

/* Fails with the child's own error, or if it dies, overruns its time or is cancelled. */
bool isolate_receive(struct isolate *child, void *bytes, size_t size, struct error *error);

/* Kills the child if it still runs. */
void isolate_end(struct isolate *child);
