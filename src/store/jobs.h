/* The queue of analyses. A session has at most one job, which store_note_folder makes.
 *
 * Whoever claims a job ends it with one of finish, fail, abandon and postpone. If the folder was
 * queued again in the meantime, the job goes back to the queue whichever it is. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/path.h"
#include "store/store.h"

/* A power cut may well strike one job twice or three times. This many is no chance. */
#define JOB_MAX_INTERRUPTIONS 5

struct job {
    int64_t session_id; /* 0 if there is no job. */
    struct path folder;
    uint64_t fingerprint; /* Of the folder when it was queued. */
};

struct stored_evidence {
    char *key;
    char *json;
};

struct stored_photograph {
    char *file; /* From the session's folder. */
    uint64_t fingerprint;
    unsigned width, height;
};

struct stored_result {
    char *json; /* The session, as `analyze` gives it. */
    struct stored_evidence *evidence;
    size_t evidence_count;
    struct stored_photograph *photographs;
    size_t photograph_count;
};

/* Call once, before any claim. Jobs that were running when the last daemon died are queued again,
 * or fail if that has happened JOB_MAX_INTERRUPTIONS times. */
bool store_recover_jobs(struct store *store, struct error *error);

/* Queues the running jobs again without counting it against them, for an orderly stop. */
bool store_release_jobs(struct store *store, struct error *error);

/* Marks the oldest job that is due as running. One that has been interrupted comes last and runs
 * alone, so that a job that takes the daemon down does not take others with it again. */
bool store_claim_job(struct store *store, int64_t now_ms, struct job *job, struct error *error);

/* Replaces the session's result, with all its evidence and photographs. */
bool store_finish_job(struct store *store, const struct job *job,
                      const struct stored_result *result, struct error *error);

/* An earlier result stays. */
bool store_fail_job(struct store *store, const struct job *job, const char *reason,
                    struct error *error);

/* For a folder that has gone. A session with an earlier result is `done` again, and one without has
 * failed. Either is queued when its folder returns. */
bool store_abandon_job(struct store *store, const struct job *job, struct error *error);

/* Queues the job again, for a folder that now has `fingerprint`. */
bool store_postpone_job(struct store *store, const struct job *job, uint64_t fingerprint,
                        int64_t due_ms, struct error *error);
