/* Another program on a pair of pipes, started without a shell. It dies with the thread that
 * started it, even if this process is killed. */
#pragma once

#include <sys/types.h>

#include "acquire/stream.h"
#include "base/text.h"

struct child {
    pid_t process; /* 0 if there is none. */
    struct stream input;
    struct stream output; /* Its standard error too. */
};

/* The first of `arguments` is the program's path. */
bool child_start(const struct strings *arguments, const struct strings *environment,
                 struct child *child, struct error *error);

/* Kills it and all that it started, and reaps it. Returns the status from waitpid, or 0 if there
 * was no process. */
int child_end(struct child *child);
