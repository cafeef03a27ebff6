#include "server/instrument_routes.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "emulators/klein_meter.h"
#include "formats/sidecar.h"
#include "support/check.h"
#include "support/http_client.h"
#include "support/scratch.h"

#define SENSOR "'uri':'virtual-sensor:good-ips'"
#define FLICKER "'action':'capture','name':'flicker/static-60-center','rate_hz':2000,'range':1"

/* It lasts until it is cancelled. */
#define ENDLESS(preset, session)                                                                   \
    "{" FLICKER ",'uri':'virtual-sensor:" preset                                                   \
    "?pace=real','duration_s':600,'session':'" session "'}"

static struct daemon *served;

/* `body` has ' for ". */
static struct answer post(const char *headers, const char *body)
{
    struct text request = {0};
    text_append(&request,
                "POST " INSTRUMENT_JOBS_PATH " HTTP/1.1\r\nConnection: close\r\n%s"
                "Content-Type: application/json\r\nContent-Length: %zu\r\n\r\n%s",
                headers, strlen(body), body);
    require(request.data);
    for (char *quote = strchr(request.data, '\''); quote; quote = strchr(quote, '\'')) {
        *quote = '"';
    }
    const struct answer answer = http_exchange(served, request.data);
    text_free(&request);
    return answer;
}

static void assert_refused(const char *body, unsigned status, const char *part)
{
    struct answer answer = post("Host: localhost\r\n", body);
    assert_contains(answer.body, part);
    assert_int_equal(answer.status, status);
    text_free(&answer.whole);
}

struct job {
    char route[48];
    char path[64];
};

static struct job start(const char *body)
{
    struct answer answer = post("Host: localhost\r\n", body);
    assert_contains(answer.body, "\"state\":");
    assert_int_equal(answer.status, 202);
    struct job job;
    const int64_t id = strtoll(answer.body + strlen("{\"id\":"), NULL, 10);
    text_format(job.route, sizeof job.route, "instrument-jobs/%" PRId64, id);
    text_format(job.path, sizeof job.path, "/api/v1/%s", job.route);
    assert_contains(answer.whole.data, job.path);
    text_free(&answer.whole);
    return job;
}

/* With a fixed range there is no trial scan, so any progress is samples of the capture. */
static void await_samples(const struct job *job)
{
    double fraction = 0;
    for (int poll = 0; fraction == 0; poll++) {
        require(poll < MAX_POLLS);
        usleep(POLL_US);
        json_t *seen = api_get(served, job->route);
        assert_non_null(json_string_value(json_object_get(seen, "stage")));
        fraction = json_number_value(json_object_get(seen, "fraction"));
        json_decref(seen);
    }
}

static void assert_cancel(const char *path, unsigned status)
{
    struct answer answer = http_ask(served, "DELETE", path, NULL);
    assert_int_equal(answer.status, status);
    text_free(&answer.whole);
}

static struct sidecar sidecar_in(const char *session)
{
    struct path folder;
    struct path capture;
    struct strings names = {0};
    struct sidecar sidecar;
    struct error error;
    require(path_join(&folder, scratch_path(session).string, "flicker", &error));
    assert_succeeds(path_list_folder(folder.string, &names, &error), &error);
    require(names.count == 2 && path_join(&capture, folder.string, names.items[0], &error));
    assert_succeeds(sidecar_read(capture.string, &sidecar, &error), &error);
    strings_free(&names);
    return sidecar;
}

TEST(a_capture_becomes_a_session)
{
    served = start_test_daemon("own", NULL);
    const int events = http_open(served, "GET /api/v1/events HTTP/1.1\r\nHost: localhost\r\n\r\n");
    struct text heard = {0};
    http_receive(events, "retry:", &heard);

    const struct job dark = start("{'action':'dark'," SENSOR ",'session':'one','rate_hz':2000}");
    http_receive(events, "\"state\":\"done\",\"action\":\"dark\"", &heard);
    assert_contains(text_string(&heard), "event: instrument_job\n");
    assert_contains(text_string(&heard), "\"state\":\"running\",\"action\":\"dark\"");
    assert_cancel(dark.path, 200);

    const struct job job = start("{" FLICKER "," SENSOR ",'session':'one','duration_s':2}");
    http_await(served, job.path, "\"state\":\"done\"");
    http_await(served, job.path, "\"error\":null,\"result\":{");
    const struct sidecar sidecar = sidecar_in("own/captures/one");
    assert_true(sidecar.is_complete && sidecar.is_simulated);
    assert_near(sidecar.count, 2 * 2000, 0);
    http_await(served, "/api/v1/sessions/1", "\"id\":\"flicker/static-60-center\"");
    http_await(served, "/api/v1/sessions", "\"simulated\":true");
    daemon_stop(served);
    text_free(&heard);
    close(events);
}

TEST(instruments_are_listed_identified_and_read)
{
    served = start_test_daemon("listed", NULL);
    http_await(served, "/api/v1/devices", "virtual-colorimeter");
    http_await(served, start("{'action':'identify'," SENSOR "}").path, "Virtual photodiode");
    const struct job job =
        start("{'action':'read','uri':'virtual-colorimeter:oled','count':2,'name':null}");
    http_await(served, job.path, "\"state\":\"done\"");
    json_t *seen = api_get(served, job.route);
    assert_int_equal(json_array_size(json_object_get(json_object_get(seen, "result"), "readings")),
                     2);
    json_decref(seen);

    const struct job failed = start("{'action':'identify','uri':'virtual-sensor:plasma'}");
    http_await(served, failed.path, "\"state\":\"failed\"");
    http_await(served, failed.path, "good-ips");
    daemon_stop(served);
}

TEST(a_job_owns_its_instrument_and_session_until_it_is_cancelled)
{
    served = start_test_daemon("owned", "bench");
    const struct job job = start(ENDLESS("good-ips", "a"));
    assert_refused("{'action':'identify'," SENSOR "}", 409, "good-ips is in use by job");
    assert_refused(ENDLESS("oled", "a"), 409, "a is in use by job");
    start(ENDLESS("oled", "b"));
    start(ENDLESS("mini-led", "c"));
    const struct job last = start(ENDLESS("flickering-va", "d"));
    assert_refused(ENDLESS("overdriven-ips", "e"), 503, "the limit");

    await_samples(&job);
    assert_cancel(job.path, 202);
    http_await(served, job.path, "\"state\":\"cancelled\"");
    http_await(served, job.path, "\"result\":{");
    assert_false(sidecar_in("bench/a").is_complete);
    http_await(served, start("{'action':'identify'," SENSOR "}").path, "\"state\":\"done\"");

    await_samples(&last);
    daemon_stop(served);
    const struct sidecar stopped = sidecar_in("bench/d");
    assert_true(!stopped.is_complete && stopped.count > 0);

    served = start_test_daemon("owned", "bench");
    start("{'action':'identify'," SENSOR "}");
    assert_cancel(job.path, 404);
    daemon_stop(served);
}

static struct job start_on_port(const struct serial_line *line, const char *keys)
{
    char body[256];
    text_format(body, sizeof body, "{'uri':'klein:%s?timeout=60',%s}", ptsname(line->master), keys);
    return start(body);
}

TEST(a_meter_on_a_serial_port_is_zeroed_and_read_with_a_cancel_between)
{
    static struct serial_line line;
    struct klein_meter meter = KLEIN_METER;
    serial_line_plug(&line, klein_meter_answer, &meter);
    served = start_test_daemon("serial", NULL);
    http_await(served, start_on_port(&line, "'action':'zero'").path, "\"state\":\"done\"");

    const struct job waiting = start_on_port(&line, "'action':'read','count':2,'interval_s':600");
    http_await(served, waiting.path, "\"stage\":\"reading\",\"fraction\":0.5");
    assert_cancel(waiting.path, 202);
    http_await(served, waiting.path, "\"readings\":[{");

    const struct job kept =
        start_on_port(&line, "'action':'read','session':'a','name':'hdr/patch/white'");
    http_await(served, kept.path, "\"state\":\"done\"");
    assert_int_equal(access(scratch_path("serial/captures/a/hdr/readings.csv").string, R_OK), 0);
    daemon_stop(served);
    serial_line_unplug(&line);
}

TEST(only_ended_jobs_are_forgotten)
{
    served = start_test_daemon("many", NULL);
    const struct job running = start(ENDLESS("oled", "a"));
    struct job first;
    for (int i = 0; i < MAX_KEPT_INSTRUMENT_JOBS; i++) {
        const struct job job = start("{'action':'identify'," SENSOR "}");
        http_await(served, job.path, "\"state\":\"done\"");
        first = i == 0 ? job : first;
    }
    json_t *list = api_get(served, "instrument-jobs");
    assert_int_equal(json_array_size(json_object_get(list, "jobs")), MAX_KEPT_INSTRUMENT_JOBS);
    json_decref(list);
    assert_cancel(first.path, 404);
    assert_cancel(running.path, 202);
    daemon_stop(served);
}

TEST(a_bad_order_starts_nothing)
{
    served = start_test_daemon("refusing", "empty");
    assert_refused("[]", 400, "capture, dark, read, zero or identify");
    assert_refused("{'action':'identify'}", 400, "'uri'");
    assert_refused("{'action':'identify','uri':'abacus:'}", 400, "no driver 'abacus'");
    assert_refused("{'action':'identify','uri':'gphoto:disk:card'}", 400, "must be usb:");
    assert_refused("{'action':'read'," SENSOR "}", 400, "needs a colorimeter");
    assert_refused("{'action':'zero'," SENSOR "}", 400, "needs a colorimeter");
    assert_refused("{'action':'read'," SENSOR ",'session':'a','name':'g2g/loop'}", 400,
                   "is capture");
    assert_refused("{'action':'read'," SENSOR ",'session':'a'}", 400, "both");
    assert_refused("{" FLICKER "," SENSOR "}", 400, "'session'");
    assert_refused("{" FLICKER "," SENSOR ",'session':'../a'}", 400, "session: give one folder");
    assert_refused("{" FLICKER "," SENSOR ",'session':'a','seconds':1}", 400, "duration_s");
    assert_refused("{" FLICKER "," SENSOR ",'session':'a','duration_s':'1'}", 400, "a number");
    assert_refused("{" FLICKER "," SENSOR ",'session':'a','channel':1.5}", 400, "whole number");
    assert_refused("{" FLICKER "," SENSOR ",'session':'a','profile':'../p'}", 400, "profile: ");
    assert_refused("{'action':'capture'," SENSOR ",'session':'a','name':'flicker/../../../b'}", 400,
                   "../b");

    struct answer answer = post("Host: localhost\r\nOrigin: null\r\n", ENDLESS("oled", "a"));
    assert_int_equal(answer.status, 403);
    text_free(&answer.whole);
    http_await(served, INSTRUMENT_JOBS_PATH, "{\"jobs\":[]}");
    daemon_stop(served);
    assert_int_equal(rmdir(scratch_path("empty").string), 0);
}

TEST(nothing_is_written_through_a_link)
{
    const struct path outside = scratch_path("outside/.");
    require(symlink(outside.string, scratch_path("linked/a/flicker").string) == 0);
    served = start_test_daemon("links", "linked");
    http_await(served, start("{" FLICKER "," SENSOR ",'session':'a'}").path,
               "is a link that leads out");
    daemon_stop(served);
    assert_int_equal(rmdir(scratch_path("outside").string), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_capture_becomes_a_session),
        cmocka_unit_test(instruments_are_listed_identified_and_read),
        cmocka_unit_test(a_job_owns_its_instrument_and_session_until_it_is_cancelled),
        cmocka_unit_test(a_meter_on_a_serial_port_is_zeroed_and_read_with_a_cancel_between),
        cmocka_unit_test(only_ended_jobs_are_forgotten),
        cmocka_unit_test(a_bad_order_starts_nothing),
        cmocka_unit_test(nothing_is_written_through_a_link),
    };
    return RUN_TESTS(tests);
}
