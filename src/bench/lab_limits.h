/* The limits file that the daemon judges by, read again when it changes. Thread-safe, but for
 * lab_limits_refresh, which one thread calls. */
#pragma once

#include <pthread.h>
#include <stdint.h>

#include "base/limits.h"

struct lab_limits {
    const char *path; /* NULL if there is no file. Outlives this. */
    uint64_t status;  /* The file's size and times when it was last read. */
    pthread_mutex_t lock;
    struct limits limits; /* Under the lock. */
};

#define LAB_LIMITS_INITIALIZER(file)                                                               \
    {                                                                                              \
        .path = (file), .lock = PTHREAD_MUTEX_INITIALIZER                                          \
    }

/* A file that cannot be used fails once, and the limits stay as they were until it changes. */
bool lab_limits_refresh(struct lab_limits *lab, struct error *error);

/* The caller frees `copy`, after a failure too. */
bool lab_limits_copy(struct lab_limits *lab, struct limits *copy, struct error *error);

/* Changes with the folder's files and with the limits: with all that its result depends on. */
uint64_t lab_limits_fingerprint(struct lab_limits *lab, const char *folder);

void lab_limits_free(struct lab_limits *lab);
