#include "server/daemon.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

#include "support/check.h"
#include "support/http_client.h"
#include "support/scratch.h"

#define RATE_HZ 1000
#define DURATION_S 21

/* Waits for the list to hold `part`. */
static void await_list(const struct daemon *daemon, const char *part)
{
    http_await(daemon, "/api/v1/sessions", part);
}

/* 10 % at 20 Hz, where the eye is most sensitive, is about 30 dB over the limit. */
static void write_bad_flicker(const char *name)
{
    struct text table = {0};
    text_append(&table, "time_s,level\n");
    for (int i = 0; i < RATE_HZ * DURATION_S; i++) {
        const double time_s = (double)i / RATE_HZ;
        text_append(&table, "%.3f,%.6f\n", time_s, 1 + 0.1 * sin(2 * M_PI * 20.03 * time_s));
    }
    scratch_write_text(name, text_string(&table));
    text_free(&table);
}

static void move(const char *from, const char *to)
{
    assert_int_equal(rename(scratch_path(from).string, scratch_path(to).string), 0);
}

TEST(a_folder_is_analysed_when_it_appears_and_when_it_changes)
{
    struct daemon *daemon = start_test_daemon("data", "inbox");
    const int events = http_open(daemon, "GET /api/v1/events HTTP/1.1\r\nHost: localhost\r\n\r\n");
    struct text heard = {0};
    http_receive(events, "retry:", &heard);

    scratch_write_text("inbox/run/session.ini", "[display]\nmin_hz = 48\nmax_hz = 144\n");
    http_receive(events, "event: session\ndata: {\"id\":1,\"name\":\"run\",\"state\":\"done\"",
                 &heard);
    assert_contains(text_string(&heard), "\"state\":\"running\"");
    assert_contains(text_string(&heard), "event: progress\ndata: {\"id\":1,\"stage\":");
    await_list(daemon, "\"verdict\":\"inconclusive\"");

    write_bad_flicker("inbox/run/flicker/static-60-center.csv");
    await_list(daemon, "[{\"id\":1,\"name\":\"run\",\"state\":\"done\",\"verdict\":\"fail\"");
    json_t *session = api_get(daemon, "sessions/1");
    assert_string_equal(json_string_value(json_object_get(session, "state")), "done");
    assert_int_equal(json_array_size(json_object_get(session, "captures")), 1);
    json_t *evidence = api_get(daemon, "sessions/1/evidence/flicker/static-60-center");
    assert_non_null(json_object_get(evidence, "spectrum"));

    daemon_stop(daemon);
    json_decref(evidence);
    json_decref(session);
    text_free(&heard);
    close(events);
}

TEST(a_result_outlives_its_folder_and_the_daemon)
{
    scratch_write_text("stick/run/session.ini", "[display]\nname = Kept\n");
    struct daemon *daemon = start_test_daemon("kept", "stick");
    await_list(daemon, "\"state\":\"done\"");
    json_t *before = api_get(daemon, "sessions/1");
    move("stick", "unplugged");
    await_list(daemon, "\"folder_present\":false");
    daemon_stop(daemon);

    daemon = start_test_daemon("kept", NULL);
    await_list(daemon, "\"display_name\":\"Kept\"");
    move("unplugged", "stick");
    await_list(daemon, "\"folder_present\":true");
    json_t *after = api_get(daemon, "sessions/1");
    assert_true(json_equal(before, after));
    daemon_stop(daemon);
    json_decref(before);
    json_decref(after);
}

TEST(the_watched_folder_cannot_hold_the_store_itself)
{
    const struct path folder = scratch_path("both");
    const struct path same = scratch_path("both/.");
    struct daemon_options options = {.data_folder = folder.string, .watched_folder = same.string};
    struct error error;
    assert_succeeds(address_parse("127.0.0.1:0", &options.address, &error), &error);
    assert_null(daemon_start(&options, &error));
    assert_contains(error.message, "for captures alone");
    assert_int_equal(rmdir(folder.string), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_folder_is_analysed_when_it_appears_and_when_it_changes),
        cmocka_unit_test(a_result_outlives_its_folder_and_the_daemon),
        cmocka_unit_test(the_watched_folder_cannot_hold_the_store_itself),
    };
    return RUN_TESTS(tests);
}
