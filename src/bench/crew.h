/* Threads that run until they are told to stop, and rest in a way that the telling cuts short. */
#pragma once

#include <pthread.h>
#include <stdatomic.h>
#include <stdint.h>

#include "base/error.h"

#define CREW_MAX_THREADS 8

/* Start from CREW_INITIALIZER. One thread adds, dismisses and joins; any may rest. */
struct crew {
    pthread_mutex_t mutex;
    pthread_cond_t wakeup;
    atomic_bool dismissed;
    pthread_t threads[CREW_MAX_THREADS];
    size_t count;
};

#define CREW_INITIALIZER                                                                           \
    {                                                                                              \
        .mutex = PTHREAD_MUTEX_INITIALIZER, .wakeup = PTHREAD_COND_INITIALIZER                     \
    }

bool crew_add(struct crew *crew, void *(*run)(void *context), void *context, struct error *error);

/* Returns false, and at once, if the crew is dismissed. */
bool crew_rest(struct crew *crew, int64_t duration_ms);

void crew_dismiss(struct crew *crew);
bool crew_is_dismissed(const struct crew *crew);

/* Waits for the threads of a dismissed crew to end. */
void crew_join(struct crew *crew);

/* The clock that crews rest by. Setting the date does not move it. */
int64_t crew_clock_ms(void);
