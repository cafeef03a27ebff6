/* A library that is loaded on first use, so that the commands without need of it start sooner and
 * run where it is not installed. Thread-safe. */
#pragma once

#include <pthread.h>

#include "base/error.h"

/* Define one statically, with the first four members and `lock`. It is never unloaded. */
struct shared_library {
    const char *file;    /* As "libcairo.so.2". */
    const char *need;    /* As "plots need cairo 1.16 or later". */
    const char *package; /* Debian's. */
    /* Runs once, and calls shared_library_find for each function. */
    void (*bind)(struct shared_library *library);

    pthread_mutex_t lock;
    bool was_tried;
    void *handle;
    struct error failure; /* Empty if all was found. */
};

/* Fails, each time alike, if the file or one of the functions is absent. */
bool shared_library_load(struct shared_library *library, struct error *error);

/* For `bind`. It also searches the libraries that this one needs. NULL makes the load fail. */
void *shared_library_find(struct shared_library *library, const char *name);
