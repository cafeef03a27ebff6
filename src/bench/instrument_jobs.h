/* Work with live instruments. Each job has a thread of its own, so that no analysis delays it.
 * Jobs are not stored: what they capture is in the capture folder. Thread-safe. */
#pragma once

#include <jansson.h>

#include "bench/confinement.h"
#include "bench/listener.h"
#include "bench/logger.h"

#define MAX_RUNNING_INSTRUMENT_JOBS 4
#define MAX_KEPT_INSTRUMENT_JOBS 64

struct instrument_jobs;

/* The folders of `confines` must outlast it. */
struct instrument_jobs *instrument_jobs_create(struct confines confines, struct listener listener,
                                               struct logger logger, struct error *error);

enum admission {
    ADMISSION_STARTED,
    ADMISSION_INVALID,
    ADMISSION_IN_USE,      /* Another job has the instrument or the session. */
    ADMISSION_UNAVAILABLE, /* Too many run, the daemon is stopping, or memory ran out. */
};

/* Returns without waiting for the instrument. Keeps a reference to `body`, which must not change.
 */
enum admission instrument_jobs_start(struct instrument_jobs *jobs, json_t *body, int64_t *id,
                                     struct error *error);

/* Asks a job to stop. Returns whether it was running. */
bool instrument_jobs_cancel(struct instrument_jobs *jobs, int64_t id);

/* Returns false if there is no such job. The caller releases the JSON, which is NULL if memory ran
 * out. The list is newest first, and leaves the results out. */
bool instrument_jobs_describe(struct instrument_jobs *jobs, int64_t id, json_t **json);
json_t *instrument_jobs_list(struct instrument_jobs *jobs);

/* To end it: dismiss cancels every job and refuses new ones, join waits for them, and free follows
 * once nothing can call it. One thread does these. All are safe on NULL. */
void instrument_jobs_dismiss(struct instrument_jobs *jobs);
void instrument_jobs_join(struct instrument_jobs *jobs);
void instrument_jobs_free(struct instrument_jobs *jobs);
