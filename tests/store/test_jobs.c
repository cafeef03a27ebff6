#include "store/jobs.h"

#include <jansson.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "store/connection.h"
#include "store/folders.h"
#include "store/sessions.h"
#include "support/check.h"
#include "support/scratch.h"

#define PASSED                                                                                     \
    "{\"name\":\"a\",\"verdict\":\"pass\",\"simulated\":true,\"display\":{\"name\":\"P1\"},"       \
    "\"programs\":{\"adaptivesync\":{\"verdict\":\"pass\",\"tier\":144,\"missing\":[]}}}"
#define FAILED "{\"name\":\"a\",\"verdict\":\"fail\"}"

static struct error error;
static struct store *store;

static void restart(const char *folder)
{
    store_close(store);
    store = store_open(scratch_path(folder).string, &error);
    assert_succeeds(store && store_recover_jobs(store, &error), &error);
}

static int64_t note(struct sighting sighting)
{
    int64_t id = -1;
    assert_succeeds(store_note_folder(store, &sighting, &id, &error), &error);
    return id;
}

static int64_t see(const char *path, uint64_t fingerprint)
{
    return note((struct sighting){path, fingerprint, .is_watched = true});
}

static struct job claim_at(int64_t now_ms)
{
    struct job job;
    assert_succeeds(store_claim_job(store, now_ms, &job, &error), &error);
    return job;
}

static struct job claim(void)
{
    return claim_at(0);
}

static void finish(struct job job, char *json, char *evidence_key)
{
    struct stored_evidence evidence = {evidence_key, "[1]"};
    const struct stored_result result = {json, &evidence, .evidence_count = 1};
    assert_succeeds(store_finish_job(store, &job, &result, &error), &error);
}

static void assert_row_has(int64_t id, const char *part)
{
    struct text row = {0};
    assert_succeeds(store_session_row(store, id, &row, &error), &error);
    assert_contains(text_string(&row), part);
    text_free(&row);
}

static bool has_evidence(int64_t id, const char *key)
{
    struct text json = {0};
    assert_succeeds(store_evidence(store, id, key, &json, &error), &error);
    const bool has = json.length > 0;
    text_free(&json);
    return has;
}

TEST(a_folder_is_queued_run_and_done_once)
{
    restart("once");
    const int64_t id = see("/in/a", UINT64_MAX);
    assert_row_has(id, "\"name\":\"a\",\"state\":\"queued\",\"verdict\":null");
    const struct job job = claim();
    assert_string_equal(job.folder.string, "/in/a");
    assert_row_has(id, "\"running\"");
    assert_int_equal(claim().session_id, 0);
    finish(job, PASSED, "vrr/sdr");
    assert_row_has(id, "\"state\":\"done\",\"verdict\":\"pass\",\"display_name\":\"P1\","
                       "\"simulated\":true,"
                       "\"programs\":{\"adaptivesync\":{\"verdict\":\"pass\",\"tier\":144}}");
    restart("once");
    assert_int_equal(see("/in/a", UINT64_MAX), 0);
    assert_int_equal(claim().session_id, 0);
}

TEST(a_result_and_its_evidence_are_replaced_together_or_not_at_all)
{
    restart("replace");
    const int64_t id = see("/in/a", 1);
    finish(claim(), PASSED, "old");
    assert_int_equal(see("/in/a", 2), id);
    const struct job job = claim();
    struct stored_evidence clashing[] = {{"new", "[]"}, {"new", "[]"}};
    assert_false(store_finish_job(
        store, &job, &(struct stored_result){FAILED, clashing, .evidence_count = 2}, &error));
    assert_row_has(id, "\"state\":\"running\",\"verdict\":\"pass\"");
    assert_true(has_evidence(id, "old") && !has_evidence(id, "new"));

    finish(job, FAILED, "new");
    assert_row_has(id, "\"state\":\"done\",\"verdict\":\"fail\"");
    assert_true(has_evidence(id, "new") && !has_evidence(id, "old"));
}

TEST(a_change_during_analysis_drops_the_result_and_waits_for_stillness)
{
    restart("change");
    const int64_t id = see("/in/a", 1);
    const struct job stale = claim();
    note((struct sighting){"/in/a", 2, .due_ms = 1000, .is_watched = true});
    assert_int_equal(claim_at(1000).session_id, 0);
    finish(stale, FAILED, "half");
    assert_row_has(id, "\"state\":\"queued\",\"verdict\":null");
    assert_int_equal(claim_at(999).session_id, 0);

    const struct job job = claim_at(1000);
    assert_int_equal(job.fingerprint, 2);
    assert_succeeds(store_postpone_job(store, &job, 3, 2000, &error), &error);
    assert_int_equal(claim_at(1999).session_id, 0);
    assert_int_equal(claim_at(2000).fingerprint, 3);
}

TEST(what_was_stored_outlives_kill_9_and_the_running_job_runs_again)
{
    restart("killed");
    store_close(store);
    store = NULL;
    const pid_t child = fork();
    if (child == 0) {
        restart("killed");
        see("/in/a", 1);
        see("/in/b", 1);
        finish(claim(), PASSED, "vrr/sdr");
        claim();
        raise(SIGKILL);
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(WTERMSIG(status), SIGKILL);
    restart("killed");
    assert_row_has(1, "\"state\":\"done\",\"verdict\":\"pass\"");
    assert_true(has_evidence(1, "vrr/sdr"));
    assert_string_equal(claim().folder.string, "/in/b");
}

TEST(a_job_that_keeps_taking_the_daemon_down_fails_alone)
{
    restart("crash");
    const int64_t bad = see("/in/bad", 1);
    const int64_t good = see("/in/good", 1);
    assert_int_equal(claim().session_id, bad);
    assert_int_equal(claim().session_id, good);
    for (int death = 1; death < JOB_MAX_INTERRUPTIONS; death++) {
        restart("crash");
        const struct job job = claim();
        assert_int_equal(claim().session_id, 0);
        if (job.session_id == good) {
            finish(job, PASSED, "vrr/sdr");
            assert_int_equal(claim().session_id, bad);
        }
    }
    restart("crash");
    assert_row_has(good, "\"done\"");
    assert_row_has(bad, "\"failed\"");
    assert_row_has(bad, "The daemon died 5 times");
    assert_int_equal(see("/in/bad", 1), 0);
    assert_int_equal(see("/in/bad", 2), bad);
    assert_row_has(bad, "\"error\":null");
}

TEST(orderly_stops_do_not_count_against_a_job)
{
    restart("orderly");
    const int64_t id = see("/in/a", 1);
    for (int stop = 0; stop <= JOB_MAX_INTERRUPTIONS; stop++) {
        assert_int_equal(claim().session_id, id);
        assert_succeeds(store_release_jobs(store, &error), &error);
        restart("orderly");
    }
}

TEST(a_folder_no_longer_watched_is_analysed_again_only_by_another_version)
{
    restart("version");
    const int64_t id = see("/in/a", 1);
    finish(claim(), PASSED, "vrr/sdr");
    const struct sighting unwatched = {"/in/a", 2, .is_watched = false};
    assert_int_equal(note(unwatched), 0);
    assert_succeeds(database_script(store->database, "UPDATE sessions SET version = '0'", &error),
                    &error);
    assert_int_equal(note(unwatched), id);
    assert_row_has(id, "\"state\":\"queued\",\"verdict\":\"pass\"");
}

TEST(a_folder_that_goes_while_queued_keeps_its_result_and_is_queued_on_its_return)
{
    restart("gone");
    const int64_t id = see("/in/a", 1);
    struct job job = claim();
    assert_succeeds(store_abandon_job(store, &job, &error), &error);
    assert_row_has(id, "\"failed\"");
    assert_int_equal(see("/in/a", 1), id);
    finish(claim(), PASSED, "vrr/sdr");

    see("/in/a", 2);
    job = claim();
    assert_succeeds(store_abandon_job(store, &job, &error), &error);
    assert_row_has(id, "\"state\":\"done\",\"verdict\":\"pass\"");
    assert_row_has(id, "\"folder_present\":false");
    assert_int_equal(see("/in/a", 2), id);
    assert_int_equal(claim().session_id, id);
}

TEST(any_name_gives_valid_json_newest_first)
{
    restart("names");
    const int64_t id = see("/in/Bob's \"27\"\n\\ \xE9", 1);
    see("/in/écran", 1);
    struct job job = claim();
    assert_succeeds(store_fail_job(store, &job, "it's \"broken\"", &error), &error);
    assert_row_has(id, "\"failed\"");

    struct text text = {0};
    assert_succeeds(store_list_sessions(store, &text, &error), &error);
    json_t *list = json_loads(text_string(&text), 0, NULL);
    const char *names[2] = {"", ""};
    const char *reason = "";
    assert_int_equal(json_unpack(list, "{s:[{s:s}, {s:s, s:s}!]}", "sessions", "name", &names[0],
                                 "name", &names[1], "error", &reason),
                     0);
    assert_string_equal(names[0], "écran");
    assert_string_equal(names[1], "Bob's \"27\"\n\\ ?");
    assert_string_equal(reason, "it's \"broken\"");
    json_decref(list);
    text_free(&text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_folder_is_queued_run_and_done_once),
        cmocka_unit_test(a_result_and_its_evidence_are_replaced_together_or_not_at_all),
        cmocka_unit_test(a_change_during_analysis_drops_the_result_and_waits_for_stillness),
        cmocka_unit_test(what_was_stored_outlives_kill_9_and_the_running_job_runs_again),
        cmocka_unit_test(a_job_that_keeps_taking_the_daemon_down_fails_alone),
        cmocka_unit_test(orderly_stops_do_not_count_against_a_job),
        cmocka_unit_test(a_folder_no_longer_watched_is_analysed_again_only_by_another_version),
        cmocka_unit_test(
            a_folder_that_goes_while_queued_keeps_its_result_and_is_queued_on_its_return),
        cmocka_unit_test(any_name_gives_valid_json_newest_first),
    };
    const int failures = RUN_TESTS(tests);
    store_close(store);
    return failures;
}
