/* The listener runs on the worker's thread, which lets a test act in the middle of an analysis. */
#include "bench/bench.h"

#include <pthread.h>
#include <semaphore.h>
#include <string.h>

#include "store/jobs.h"
#include "store/sessions.h"
#include "support/check.h"
#include "support/scratch.h"

struct rig {
    struct store *store;
    struct bench *bench;
    sem_t is_running; /* An analysis is about to start, and waits for `may_go_on`. */
    sem_t may_go_on;
    sem_t is_done;
};

static void hear(void *context, const char *event, const char *json)
{
    (void)event;
    struct rig *rig = context;
    if (strstr(json, "\"state\":\"running\"")) {
        sem_post(&rig->is_running);
        sem_wait(&rig->may_go_on);
    } else if (strstr(json, "\"state\":\"done\"")) {
        sem_post(&rig->is_done);
    }
}

static void start(struct rig *rig, const char *data, const char *inbox, const char *limits_file)
{
    const struct bench_options options = {.data_folder = scratch_path(data),
                                          .watched_folder = scratch_path(inbox),
                                          .limits_file = limits_file,
                                          .pace = {.poll_ms = 5, .settle_ms = 20},
                                          .listener = {hear, rig}};
    struct error error;
    sem_init(&rig->is_running, 0, 0);
    sem_init(&rig->may_go_on, 0, 0);
    sem_init(&rig->is_done, 0, 0);
    rig->store = store_open(options.data_folder.string, &error);
    assert_succeeds(rig->store, &error);
    rig->bench = bench_start(rig->store, &options, &error);
    assert_succeeds(rig->bench, &error);
}

static void allow_every_analysis(struct rig *rig)
{
    for (int i = 0; i < 100; i++) {
        sem_post(&rig->may_go_on);
    }
}

static bool session_has(struct rig *rig, const char *part)
{
    struct text json = {0};
    struct error error;
    assert_succeeds(store_session(rig->store, 1, &json, &error), &error);
    const bool has = strstr(text_string(&json), part) != NULL;
    text_free(&json);
    return has;
}

TEST(a_folder_that_changes_under_an_analysis_is_judged_only_as_it_ends_up)
{
    scratch_write_text("changing/run/session.ini", "[display]\nname = Half");
    struct rig rig;
    start(&rig, "changing-data", "changing", NULL);
    sem_wait(&rig.is_running);
    scratch_write_text("changing/run/session.ini", "[display]\nname = Half and whole\n");
    sem_post(&rig.may_go_on);
    sem_wait(&rig.is_running);
    assert_false(session_has(&rig, "verdict"));
    allow_every_analysis(&rig);
    sem_wait(&rig.is_done);
    assert_true(session_has(&rig, "Half and whole"));
    bench_stop(rig.bench);
    store_close(rig.store);
}

TEST(a_change_of_limits_has_the_sessions_analysed_again)
{
    scratch_write_text("limited/run/session.ini", "");
    const struct path file = scratch_write_text("lab.ini", "[flicker]\nlimit_db = -55\n");
    struct rig rig;
    start(&rig, "limited-data", "limited", file.string);
    allow_every_analysis(&rig);
    sem_wait(&rig.is_done);
    scratch_write_text("lab.ini", "[flicker]\nlimit_db = -57.5\n");
    sem_wait(&rig.is_done);
    assert_true(session_has(&rig, "verdict"));
    bench_stop(rig.bench);
    store_close(rig.store);
}

static void *stop_bench(void *bench)
{
    bench_stop(bench);
    return NULL;
}

TEST(a_stop_during_an_analysis_leaves_its_job_queued)
{
    scratch_write_text("stopped/run/session.ini", "");
    struct rig rig;
    start(&rig, "stopped-data", "stopped", NULL);
    sem_wait(&rig.is_running);
    pthread_t stopper;
    assert_int_equal(pthread_create(&stopper, NULL, stop_bench, rig.bench), 0);
    while (!session_has(&rig, "\"state\":\"queued\"")) {
        sched_yield();
    }
    allow_every_analysis(&rig);
    pthread_join(stopper, NULL);

    assert_false(session_has(&rig, "verdict"));
    struct job job;
    struct error error;
    assert_succeeds(store_claim_job(rig.store, INT64_MAX, &job, &error), &error);
    assert_int_equal(job.session_id, 1);
    store_close(rig.store);
}

static void keep_line(void *text, const char *line)
{
    text_append(text, "%s", line);
}

TEST(a_name_cannot_start_a_line_of_the_log)
{
    struct text log = {0};
    log_line(&(struct logger){keep_line, &log}, "analysed %s", "a\nb\x1B\xFF");
    assert_string_equal(text_string(&log), "analysed a?b??");
    text_free(&log);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_folder_that_changes_under_an_analysis_is_judged_only_as_it_ends_up),
        cmocka_unit_test(a_change_of_limits_has_the_sessions_analysed_again),
        cmocka_unit_test(a_stop_during_an_analysis_leaves_its_job_queued),
        cmocka_unit_test(a_name_cannot_start_a_line_of_the_log),
    };
    return RUN_TESTS(tests);
}
