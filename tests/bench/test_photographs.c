#include "bench/photographs.h"

#include <stdlib.h>

#include "bench/fingerprint.h"
#include "store/chosen_corners.h"
#include "store/folders.h"
#include "store/sessions.h"
#include "support/check.h"
#include "support/scratch.h"

#define FILE_NAME "jitter/24.png"
#define POINTS "[[1,2],[30.5,2],[30,40],[1,40]]"

static struct error error;
static struct store *store;
static struct job job;

static void restart(void)
{
    store_close(store);
    store = store_open(scratch_path("data").string, &error);
    assert_succeeds(store && store_recover_jobs(store, &error), &error);
}

static bool claim(void)
{
    struct job claimed;
    assert_succeeds(store_claim_job(store, 0, &claimed, &error), &error);
    job = claimed.session_id ? claimed : job;
    return claimed.session_id != 0;
}

static uint64_t fingerprint(void)
{
    return photograph_fingerprint(job.folder.string, FILE_NAME);
}

static void finish(void)
{
    struct stored_photograph photograph = {FILE_NAME, fingerprint(), 60, 50};
    const struct stored_result result = {"{}", .photographs = &photograph, .photograph_count = 1};
    assert_succeeds(store_finish_job(store, &job, &result, &error), &error);
}

static void see_and_analyse(const char *folder, uint64_t folder_fingerprint)
{
    const struct path path = scratch_path(folder);
    const struct sighting sighting = {path.string, folder_fingerprint, .is_watched = true};
    int64_t id = 0;
    assert_succeeds(store_note_folder(store, &sighting, &id, &error), &error);
    require(claim());
    finish();
}

static void choose(void)
{
    struct photograph_facts facts;
    assert_succeeds(store_find_photograph(store, job.session_id, FILE_NAME, &facts, &error),
                    &error);
    require(facts.is_photograph && facts.width == 60 && facts.height == 50);
    const struct stored_corners choice = {FILE_NAME, facts.fingerprint, POINTS};
    assert_succeeds(store_choose_corners(store, job.session_id, &choice, &error), &error);
}

static size_t count_choices(void)
{
    struct corner_choices choices;
    assert_succeeds(corner_choices_load(store, &job, &choices, &error), &error);
    const size_t count = choices.count;
    if (count > 0) {
        assert_string_equal(choices.items[0].file, FILE_NAME);
        assert_true(choices.items[0].corners.at[1].x == 30.5);
    }
    corner_choices_free(&choices);
    return count;
}

static void assert_session_has(const char *part)
{
    struct text json = {0};
    assert_succeeds(store_session(store, job.session_id, &json, &error), &error);
    assert_contains(text_string(&json), part);
    text_free(&json);
}

TEST(a_choice_queues_the_session_and_outlasts_a_restart_until_it_is_forgotten)
{
    restart();
    see_and_analyse("kept", 1);
    assert_session_has("\"chosen_corners\":[]");
    choose();
    restart();
    require(claim());
    assert_int_equal(count_choices(), 1);
    finish();
    assert_session_has("[{\"file\":\"" FILE_NAME "\",\"corners\":" POINTS ",\"applies\":true}]");

    assert_succeeds(store_forget_corners(store, job.session_id, FILE_NAME, &error), &error);
    require(claim());
    assert_int_equal(count_choices(), 0);
    finish();
    assert_succeeds(store_forget_corners(store, job.session_id, FILE_NAME, &error), &error);
    assert_false(claim());
}

TEST(a_choice_overtakes_the_job_that_is_running)
{
    restart();
    see_and_analyse("overtaken", 1);
    choose();
    require(claim());
    choose();
    assert_false(claim());
    finish();
    assert_session_has("\"state\":\"queued\"");
    require(claim());
    finish();
    assert_session_has("\"state\":\"done\"");
}

TEST(a_choice_applies_to_a_copy_of_its_photograph_and_to_no_other)
{
    restart();
    scratch_write_text("retaken/" FILE_NAME, "first");
    see_and_analyse("retaken", 1);
    scratch_write_text("retaken/" FILE_NAME, "other");
    choose();
    assert_int_equal(count_choices(), 0);
    see_and_analyse("retaken", 2);
    assert_session_has("\"applies\":false");

    scratch_write_text("retaken/" FILE_NAME, "first");
    assert_int_equal(count_choices(), 1);
    see_and_analyse("retaken", 3);
    assert_session_has("\"applies\":true");
}

TEST(large_files_that_differ_only_in_their_last_rows_are_told_apart)
{
    const size_t size = 5000000;
    uint8_t *bytes = calloc(size, 1);
    require(bytes);
    scratch_write("large/a.tif", bytes, size);
    for (size_t i = size - size / 100; i < size; i++) {
        bytes[i] = 1;
    }
    scratch_write("large/b.tif", bytes, size);
    free(bytes);
    const struct path folder = scratch_path("large");
    assert_int_not_equal(photograph_fingerprint(folder.string, "a.tif"),
                         photograph_fingerprint(folder.string, "b.tif"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_choice_queues_the_session_and_outlasts_a_restart_until_it_is_forgotten),
        cmocka_unit_test(a_choice_overtakes_the_job_that_is_running),
        cmocka_unit_test(a_choice_applies_to_a_copy_of_its_photograph_and_to_no_other),
        cmocka_unit_test(large_files_that_differ_only_in_their_last_rows_are_told_apart),
    };
    const int failures = RUN_TESTS(tests);
    store_close(store);
    return failures;
}
