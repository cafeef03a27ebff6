#include "bench/instrument_jobs.h"

#include <inttypes.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "bench/instrument_order.h"
#include "report/acquire_report.h"
#include "report/json.h"

#define ANNOUNCE_INTERVAL_S 0.2
#define STAGE_SIZE 160
#define IDS_PER_S 1000000

enum job_state {
    JOB_RUNNING,
    JOB_DONE,
    JOB_FAILED,
    JOB_CANCELLED
};

static const char *const STATE_NAMES[] = {
    [JOB_RUNNING] = "running",
    [JOB_DONE] = "done",
    [JOB_FAILED] = "failed",
    [JOB_CANCELLED] = "cancelled",
};

struct instrument_job {
    struct instrument_jobs *jobs;
    int64_t id;
    json_t *body;
    struct instrument_order order;
    pthread_t thread;
    atomic_bool is_cancelled;

    /* The mutex of `jobs` guards the rest. */
    enum job_state state;
    char stage[STAGE_SIZE];
    double fraction;
    double announced_s;
    struct error error;
    json_t *result;
    struct instrument_job *older;
};

struct instrument_jobs {
    struct confines confines;
    struct listener listener;
    struct logger logger;

    /* Guards what follows, and is held across announcing, which keeps events in order. */
    pthread_mutex_t mutex;
    pthread_cond_t job_ended;
    struct instrument_job *newest;
    size_t running_count;
    int64_t last_id;
    bool is_dismissed;
};

static json_t *job_row(const struct instrument_job *job)
{
    const struct instrument_order *order = &job->order;
    const bool is_running = job->state == JOB_RUNNING;
    const bool has_error = !is_running && job->state != JOB_DONE;
    return json_pack("{s:I, s:s, s:s, s:s, s:s?, s:o, s:s?, s:o, s:o, s:o}", "id",
                     (json_int_t)job->id, "state", STATE_NAMES[job->state], "action",
                     order->action_name, "uri", order->request.uri, "session", order->session,
                     "path", json_text(order->request.folder), "name", order->request.name, "stage",
                     json_text(is_running ? job->stage : NULL), "fraction",
                     is_running ? json_number_or_null(job->fraction) : json_null(), "error",
                     json_text(has_error ? job->error.message : NULL));
}

static void announce(struct instrument_job *job)
{
    const struct listener *listener = &job->jobs->listener;
    char *json = json_finish(job_row(job), false);
    listener->hear(listener->context, json ? "instrument_job" : "resync", json ? json : "{}");
    free(json);
    job->announced_s = clock_now_s();
}

static void note_progress(void *context, const char *stage, double fraction)
{
    struct instrument_job *job = context;
    pthread_mutex_lock(&job->jobs->mutex);
    /* A new stage may be a long wait, with no later report to tell of it. */
    const bool is_new_stage = strncmp(job->stage, stage, sizeof job->stage - 1) != 0;
    text_format(job->stage, sizeof job->stage, "%s", stage);
    job->fraction = fraction;
    if (is_new_stage || clock_now_s() - job->announced_s >= ANNOUNCE_INTERVAL_S) {
        announce(job);
    }
    pthread_mutex_unlock(&job->jobs->mutex);
}

static bool identify(const char *uri, const struct progress *progress, json_t **result,
                     struct error *error)
{
    struct device_description description;
    if (!acquire_describe(uri, progress, &description, error)) {
        return false;
    }
    *result = device_description_to_json(&description);
    return *result || FAIL_MEMORY(error);
}

/* There is a result after a failure too, if something was captured. */
static bool measure(const struct instrument_job *job, const struct progress *progress,
                    json_t **result, struct error *error)
{
    const struct capture_request *request = &job->order.request;
    if (request->folder && !confine_links(&job->jobs->confines, request->folder, error)) {
        return false;
    }
    struct capture_outcome outcome = {0};
    const bool is_whole = acquire_capture(request, progress, &outcome, error);
    if (is_whole || outcome.file[0] || outcome.reading_count > 0) {
        *result = capture_outcome_to_json(&outcome);
    }
    capture_outcome_free(&outcome);
    return is_whole && (*result || FAIL_MEMORY(error));
}

static void *run_job(void *context)
{
    struct instrument_job *job = context;
    struct instrument_jobs *jobs = job->jobs;
    const struct instrument_order *order = &job->order;
    const struct progress progress = {note_progress, job, &job->is_cancelled};
    json_t *result = NULL;
    struct error error = {{0}};
    const bool is_done = order->action == ACTION_IDENTIFY
                             ? identify(order->request.uri, &progress, &result, &error)
                             : measure(job, &progress, &result, &error);
    log_line(&jobs->logger, "instrument job %" PRId64 " (%s with %s): %s", job->id,
             order->action_name, order->request.uri, is_done ? "done" : error.message);

    pthread_mutex_lock(&jobs->mutex);
    job->state = is_done ? JOB_DONE : progress_is_cancelled(&progress) ? JOB_CANCELLED : JOB_FAILED;
    job->result = result;
    job->error = error;
    jobs->running_count--;
    announce(job);
    pthread_cond_broadcast(&jobs->job_ended);
    pthread_mutex_unlock(&jobs->mutex);
    return NULL;
}

struct instrument_jobs *instrument_jobs_create(struct confines confines, struct listener listener,
                                               struct logger logger, struct error *error)
{
    struct instrument_jobs *jobs = malloc(sizeof *jobs);
    if (!jobs) {
        error_set(error, "out of memory");
        return NULL;
    }
    /* Ids go on from the time, so that a script that outlives a restart cannot follow or cancel
     * another's job. They stay below 2^53, where JavaScript is exact. */
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    *jobs = (struct instrument_jobs){
        .confines = confines,
        .listener = listener,
        .logger = logger,
        .mutex = PTHREAD_MUTEX_INITIALIZER,
        .job_ended = PTHREAD_COND_INITIALIZER,
        .last_id = (int64_t)now.tv_sec * IDS_PER_S + now.tv_nsec / (1000000000 / IDS_PER_S),
    };
    return jobs;
}

/* A job that has ended takes the mutex no more, so this may be called with it held. */
static void forget(struct instrument_job **link)
{
    struct instrument_job *job = *link;
    *link = job->older;
    pthread_join(job->thread, NULL);
    json_decref(job->result);
    json_decref(job->body);
    free(job);
}

static void forget_oldest_if_full(struct instrument_jobs *jobs)
{
    struct instrument_job **oldest = NULL;
    size_t count = 0;
    for (struct instrument_job **link = &jobs->newest; *link; link = &(*link)->older) {
        count++;
        oldest = (*link)->state == JOB_RUNNING ? oldest : link;
    }
    if (oldest && count >= MAX_KEPT_INSTRUMENT_JOBS) {
        forget(oldest);
    }
}

/* A session is held whole, as its captures share the dark step, the profiles and the tables. */
static bool is_free_for(const struct instrument_jobs *jobs, const struct instrument_order *order,
                        struct error *error)
{
    for (struct instrument_job *job = jobs->newest; job; job = job->older) {
        const struct instrument_order *other = &job->order;
        const bool has_device = device_keys_overlap(&order->device, &other->device);
        const bool has_session =
            order->session && other->session && strcmp(order->session, other->session) == 0;
        if (job->state == JOB_RUNNING && (has_device || has_session)) {
            return FAIL(error, "%s is in use by job %" PRId64 "; wait for that, or cancel it",
                        has_device ? order->request.uri : order->session, job->id);
        }
    }
    return true;
}

static bool has_room(const struct instrument_jobs *jobs, struct error *error)
{
    if (jobs->is_dismissed) {
        return FAIL(error, "the daemon is stopping");
    }
    return jobs->running_count < MAX_RUNNING_INSTRUMENT_JOBS ||
           FAIL(error, "%d instrument jobs are running, which is the limit; wait, or cancel one",
                MAX_RUNNING_INSTRUMENT_JOBS);
}

static enum admission admit(struct instrument_job *job, struct error *error)
{
    struct instrument_jobs *jobs = job->jobs;
    if (!is_free_for(jobs, &job->order, error)) {
        return ADMISSION_IN_USE;
    }
    if (!has_room(jobs, error)) {
        return ADMISSION_UNAVAILABLE;
    }
    job->id = ++jobs->last_id;
    if (pthread_create(&job->thread, NULL, run_job, job) != 0) {
        error_set(error, "the job's thread cannot be started");
        return ADMISSION_UNAVAILABLE;
    }
    forget_oldest_if_full(jobs);
    json_incref(job->body);
    job->older = jobs->newest;
    jobs->newest = job;
    jobs->running_count++;
    announce(job);
    return ADMISSION_STARTED;
}

enum admission instrument_jobs_start(struct instrument_jobs *jobs, json_t *body, int64_t *id,
                                     struct error *error)
{
    struct instrument_job *job = malloc(sizeof *job);
    if (!job) {
        error_set(error, "out of memory");
        return ADMISSION_UNAVAILABLE;
    }
    *job = (struct instrument_job){.jobs = jobs, .body = body, .stage = "opening the instrument"};
    enum admission admission = ADMISSION_INVALID;
    if (instrument_order_read(body, &jobs->confines, &job->order, error)) {
        pthread_mutex_lock(&jobs->mutex);
        admission = admit(job, error);
        *id = job->id;
        pthread_mutex_unlock(&jobs->mutex);
    }
    if (admission != ADMISSION_STARTED) {
        free(job);
    }
    return admission;
}

static struct instrument_job *find(const struct instrument_jobs *jobs, int64_t id)
{
    for (struct instrument_job *job = jobs->newest; job; job = job->older) {
        if (job->id == id) {
            return job;
        }
    }
    return NULL;
}

bool instrument_jobs_cancel(struct instrument_jobs *jobs, int64_t id)
{
    pthread_mutex_lock(&jobs->mutex);
    struct instrument_job *job = find(jobs, id);
    const bool is_running = job && job->state == JOB_RUNNING;
    if (is_running) {
        atomic_store(&job->is_cancelled, true);
    }
    pthread_mutex_unlock(&jobs->mutex);
    return is_running;
}

bool instrument_jobs_describe(struct instrument_jobs *jobs, int64_t id, json_t **json)
{
    pthread_mutex_lock(&jobs->mutex);
    const struct instrument_job *job = find(jobs, id);
    if (job) {
        *json = job_row(job);
        json_put(json, "result", job->result ? json_incref(job->result) : json_null());
    }
    pthread_mutex_unlock(&jobs->mutex);
    return job != NULL;
}

json_t *instrument_jobs_list(struct instrument_jobs *jobs)
{
    json_t *rows = json_array();
    pthread_mutex_lock(&jobs->mutex);
    for (struct instrument_job *job = jobs->newest; job; job = job->older) {
        json_push(&rows, job_row(job));
    }
    pthread_mutex_unlock(&jobs->mutex);
    return rows;
}

void instrument_jobs_dismiss(struct instrument_jobs *jobs)
{
    if (jobs) {
        pthread_mutex_lock(&jobs->mutex);
        jobs->is_dismissed = true;
        for (struct instrument_job *job = jobs->newest; job; job = job->older) {
            atomic_store(&job->is_cancelled, true);
        }
        pthread_mutex_unlock(&jobs->mutex);
    }
}

void instrument_jobs_join(struct instrument_jobs *jobs)
{
    if (jobs) {
        pthread_mutex_lock(&jobs->mutex);
        while (jobs->running_count > 0) {
            pthread_cond_wait(&jobs->job_ended, &jobs->mutex);
        }
        pthread_mutex_unlock(&jobs->mutex);
    }
}

void instrument_jobs_free(struct instrument_jobs *jobs)
{
    while (jobs && jobs->newest) {
        forget(&jobs->newest);
    }
    free(jobs);
}
