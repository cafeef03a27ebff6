#include "bench/worker.h"

#include <stdlib.h>
#include <string.h>

#include "bench/photographs.h"
#include "bench/shared.h"
#include "report/json.h"
#include "report/session_report.h"
#include "session/session.h"
#include "store/jobs.h"

#define PROGRESS_INTERVAL_MS 200

/* After the store has failed, which is mostly a full disk. */
#define RETRY_MS 30000

struct task {
    struct bench *bench;
    struct job job;
    _Atomic int64_t next_progress_ms;
};

struct outcome {
    bool is_analysed;
    enum verdict verdict;
    struct stored_result result;
    struct error error; /* If it is not analysed. */
};

static void report_progress(void *context, const char *stage, double fraction)
{
    struct task *task = context;
    const int64_t now_ms = crew_clock_ms();
    int64_t due_ms = atomic_load(&task->next_progress_ms);
    if (now_ms >= due_ms && atomic_compare_exchange_strong(&task->next_progress_ms, &due_ms,
                                                           now_ms + PROGRESS_INTERVAL_MS)) {
        announce_progress(task->bench, task->job.session_id, stage, fraction);
    }
}

static bool serialise_evidence(json_t *evidence, struct stored_result *result)
{
    /* One to spare, as calloc may answer a count of 0 with NULL. */
    result->evidence = calloc(json_object_size(evidence) + 1, sizeof *result->evidence);
    if (!result->evidence) {
        return false;
    }
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (evidence, key, value) {
        struct stored_evidence *item = &result->evidence[result->evidence_count++];
        *item = (struct stored_evidence){strdup(key), json_finish(json_incref(value), false)};
        if (!item->key || !item->json) {
            return false;
        }
    }
    return true;
}

static bool serialise(const char *folder, const struct session *session,
                      struct stored_result *result)
{
    json_t *json = session_to_json(session);
    json_t *evidence = session_evidence(session);
    const bool is_whole = json && evidence && serialise_evidence(evidence, result) &&
                          photographs_list(folder, json, evidence, result);
    json_decref(evidence);
    result->json = json_finish(json, false);
    return is_whole && result->json;
}

static void free_result(struct stored_result *result)
{
    for (size_t i = 0; i < result->evidence_count; i++) {
        free(result->evidence[i].key);
        free(result->evidence[i].json);
    }
    free(result->evidence);
    for (size_t i = 0; i < result->photograph_count; i++) {
        free(result->photographs[i].file);
    }
    free(result->photographs);
    free(result->json);
}

static void analyse_with(struct task *task, const struct corner_choices *choices,
                         const struct limits *limits, struct outcome *outcome)
{
    const char *folder = task->job.folder.string;
    const struct progress progress = {report_progress, task, &task->bench->crew.dismissed};
    const struct session_options options = {.revision = CTS_DEFAULT,
                                            .hdr_revision = HDR_CTS_DEFAULT,
                                            .progress = &progress,
                                            .limits = limits,
                                            .corners = choices->items,
                                            .corner_count = choices->count};
    struct session session;
    if (session_analyze(folder, &options, &session, &outcome->error)) {
        outcome->verdict = session.verdict;
        outcome->is_analysed =
            serialise(folder, &session, &outcome->result) || FAIL_MEMORY(&outcome->error);
        session_free(&session);
    }
}

static void analyse(struct task *task, struct outcome *outcome)
{
    struct corner_choices choices;
    struct limits limits = {0};
    if (corner_choices_load(task->bench->store, &task->job, &choices, &outcome->error) &&
        lab_limits_copy(&task->bench->limits, &limits, &outcome->error)) {
        analyse_with(task, &choices, &limits, outcome);
    }
    limits_free(&limits);
    corner_choices_free(&choices);
}

static bool record(const struct task *task, const struct outcome *outcome, struct error *error)
{
    const struct bench *bench = task->bench;
    const char *folder = task->job.folder.string;
    if (!outcome->is_analysed) {
        log_line(&bench->options.logger, "cannot analyse %s: %s", folder, outcome->error.message);
        return store_fail_job(bench->store, &task->job, outcome->error.message, error);
    }
    if (!store_finish_job(bench->store, &task->job, &outcome->result, error)) {
        return false;
    }
    log_line(&bench->options.logger, "analysed %s: %s", folder, verdict_name(outcome->verdict));
    return true;
}

/* A result counts only if the folder was, before and after, what it was when it was queued. */
static bool run_task(struct task *task, struct error *error)
{
    struct bench *bench = task->bench;
    const struct job *job = &task->job;
    struct outcome outcome = {0};
    uint64_t fingerprint = lab_limits_fingerprint(&bench->limits, job->folder.string);
    if (fingerprint == job->fingerprint) {
        announce_session(bench, job->session_id);
        analyse(task, &outcome);
        fingerprint = lab_limits_fingerprint(&bench->limits, job->folder.string);
    }
    bool is_stored = false;
    if (!path_is_folder(job->folder.string)) {
        is_stored = store_abandon_job(bench->store, job, error);
    } else if (fingerprint != job->fingerprint || crew_is_dismissed(&bench->crew)) {
        is_stored =
            store_postpone_job(bench->store, job, fingerprint, settled_time_ms(bench), error);
    } else {
        is_stored = record(task, &outcome, error);
    }
    free_result(&outcome.result);
    return is_stored;
}

static void put_back(const struct task *task, struct error *error)
{
    struct bench *bench = task->bench;
    const struct job *job = &task->job;
    log_line(&bench->options.logger, "cannot store the result of %s, and will try again: %s",
             job->folder.string, error->message);
    bool is_queued = false;
    do {
        is_queued = store_postpone_job(bench->store, job, job->fingerprint,
                                       crew_clock_ms() + RETRY_MS, error);
    } while (!is_queued && crew_rest(&bench->crew, RETRY_MS));
}

/* Returns how long to rest before the next. */
static int64_t take_job(struct bench *bench)
{
    struct task task = {.bench = bench};
    struct error error;
    if (!store_claim_job(bench->store, crew_clock_ms(), &task.job, &error)) {
        log_line(&bench->options.logger, "cannot take a job, and will try again: %s",
                 error.message);
        return RETRY_MS;
    }
    if (!task.job.session_id) {
        return bench->options.pace.poll_ms;
    }
    if (!run_task(&task, &error)) {
        put_back(&task, &error);
    }
    announce_session(bench, task.job.session_id);
    return 0;
}

void *worker_run(void *context)
{
    struct bench *bench = context;
    for (int64_t rest_ms = 0; crew_rest(&bench->crew, rest_ms);) {
        rest_ms = take_job(bench);
    }
    return NULL;
}
