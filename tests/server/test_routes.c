#include "base/version.h"
#include "server/routes.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

#include "support/check.h"
#include "support/http_client.h"

#define EVENTS_REQUEST "GET /api/v1/events HTTP/1.1\r\nHost: localhost\r\n\r\n"

static struct daemon *served;

static void assert_answer(const char *method, const char *path, const char *headers,
                          unsigned status, const char *part)
{
    struct answer answer = http_ask(served, method, path, headers);
    assert_int_equal(answer.status, status);
    assert_contains(answer.whole.data, part);
    assert_contains(answer.whole.data, "Content-Security-Policy: default-src 'self'");
    assert_contains(answer.whole.data, "X-Content-Type-Options: nosniff");
    if (status >= 400) {
        assert_contains(answer.whole.data, "Content-Type: application/json");
        assert_contains(answer.body, "{\"error\":\"");
    }
    text_free(&answer.whole);
}

TEST(the_description_has_every_route_and_no_other)
{
    json_t *description = api_get(served, "openapi.json");
    json_t *paths = json_object_get(description, "paths");
    for (const struct route *route = ROUTES; route->method; route++) {
        char method[16] = "";
        for (size_t i = 0; route->method[i]; i++) {
            method[i] = (char)tolower(route->method[i]);
        }
        assert_int_equal(json_object_del(json_object_get(paths, route->pattern), method), 0);
    }
    const char *path = NULL;
    json_t *methods_left = NULL;
    json_object_foreach (paths, path, methods_left) {
        assert_int_equal(json_object_size(methods_left), 0);
    }
    json_decref(description);
}

TEST(every_file_is_built_in)
{
    for (const struct route *route = ROUTES; route->method; route++) {
        if (route->file) {
            assert_answer("GET", route->pattern, NULL, 200, route->media_type);
        }
    }
    assert_answer("GET", "/?from=bookmark", NULL, 200, "<html");
}

TEST(a_new_daemon_is_ready_and_empty)
{
    assert_answer("GET", "/api/v1/health", NULL, 200,
                  "{\"status\":\"ok\",\"version\":\"" NITBENCH_VERSION "\",\"watch\":null}");
    assert_answer("GET", "/api/v1/sessions", NULL, 200, "{\"sessions\":[]}");
}

TEST(head_has_no_body)
{
    struct answer answer = http_ask(served, "HEAD", "/api/v1/sessions", NULL);
    assert_int_equal(answer.status, 200);
    assert_contains(answer.whole.data, "Content-Length: 15\r\n");
    assert_string_equal(answer.body, "");
    text_free(&answer.whole);
    answer = http_ask(served, "HEAD", "/api/v1/events", NULL);
    assert_contains(answer.whole.data, "text/event-stream");
    assert_string_equal(answer.body, "");
    text_free(&answer.whole);
}

TEST(what_is_not_there_is_404_or_405)
{
    assert_answer("GET", "/api/v1/sessions/7", NULL, 404, "no session 7");
    assert_answer("GET", "/api/v1/sessions/7/evidence/vrr%2Fsdr", NULL, 404, "'vrr/sdr'");
    assert_answer("GET", "/api/v1/sessions/7/compare/8", NULL, 404, "no session 7");
    assert_answer("GET", "/api/v1/sessions/7/compare/x", NULL, 404, "openapi.json");
    assert_answer("GET", "/api/v1/sessions/7/report.pdf", NULL, 404, "no session 7");
    assert_answer("GET", "/api/v1/sessions/7x", NULL, 404, "openapi.json");
    assert_answer("GET", "/api/v1/sessions/99999999999999999999", NULL, 404, "openapi.json");
    assert_answer("GET", "/../data/nitbench.db", NULL, 404, "openapi.json");
    assert_answer("GET", "/%FF", NULL, 404, "at /?");
    assert_answer("DELETE", "/api/v1/sessions/7", NULL, 405, "Allow: GET, HEAD\r\n");
    assert_answer("PUT", "/", "Host: localhost\r\nContent-Length: 9000000000\r\n", 405, "only GET");
}

TEST(other_sites_get_403)
{
    assert_answer("GET", "/", "Host: other.example\r\n", 403, "localhost");
    assert_answer("GET", "/api/v1/sessions/7/report.html", "", 403, "localhost");
    assert_answer("GET", "/", "", 403, "localhost");
    assert_answer("GET", "/", "Host: localhost:1\r\nOrigin: http://localhost:2\r\n", 403, "sites");
    assert_answer("GET", "/", "Host: localhost:1\r\nOrigin: null\r\n", 403, "sites");
    assert_answer("GET", "/", "Host: localhost:1\r\nOrigin: http://localhost:1\r\n", 200, "<html");
}

#define CORNERS_PATH "/api/v1/sessions/7/corners/jitter/24.png"
#define JSON_HEADERS "Host: localhost\r\nContent-Type: application/json\r\n"

static void assert_put(const char *headers, const char *body, const char *part)
{
    struct text request = {0};
    text_append(&request, "PUT " CORNERS_PATH " HTTP/1.1\r\nConnection: close\r\n%s", headers);
    /* In chunks of one byte, so that the body has to be pieced together. */
    text_append(&request, "Transfer-Encoding: chunked\r\n\r\n");
    for (; *body; body++) {
        text_append(&request, "1\r\n%c\r\n", *body);
    }
    text_append(&request, "0\r\n\r\n");
    const int connection = http_open(served, text_string(&request));
    struct text answer = {0};
    http_receive(connection, NULL, &answer);
    close(connection);
    assert_contains(text_string(&answer), part);
    text_free(&answer);
    text_free(&request);
}

TEST(a_body_must_be_small_json_from_this_site)
{
    assert_put(JSON_HEADERS, "{}", "no session 7");
    assert_put("Host: localhost\r\nContent-Type: Application/JSON; charset=utf-8\r\n", "{}",
               "no session 7");
    assert_put("Host: localhost\r\n", "{}", "HTTP/1.1 415");
    assert_put("Host: localhost\r\nContent-Type: application/jsonl\r\n", "{}", "HTTP/1.1 415");
    assert_put(JSON_HEADERS "Origin: http://localhost:2\r\n", "{}", "HTTP/1.1 403");
    assert_put(JSON_HEADERS, "", "HTTP/1.1 400");
    assert_put(JSON_HEADERS, "{\"corners\": \xff", "not JSON");

    char padded[MAX_BODY_SIZE + 2];
    text_format(padded, sizeof padded, "%*s", MAX_BODY_SIZE, "{}");
    assert_put(JSON_HEADERS, padded, "no session 7");
    text_format(padded, sizeof padded, "%*s", MAX_BODY_SIZE + 1, "{}");
    assert_put(JSON_HEADERS, padded, "HTTP/1.1 413");
    assert_answer("PUT", CORNERS_PATH, JSON_HEADERS "Content-Length: 9000000000\r\n", 413, "4096");
    assert_answer("DELETE", CORNERS_PATH, NULL, 404, "no session 7");
    assert_answer("GET", CORNERS_PATH, NULL, 405, "Allow: PUT, DELETE\r\n");
}

static int open_stream(const struct daemon *daemon, bool *is_admitted)
{
    const int stream = http_open(daemon, EVENTS_REQUEST);
    struct text received = {0};
    http_receive(stream, "\r\n\r\n", &received);
    *is_admitted = strstr(text_string(&received), "200 OK") != NULL;
    assert_contains(text_string(&received), *is_admitted ? "text/event-stream" : "503");
    text_free(&received);
    return stream;
}

TEST(streams_are_capped_give_their_place_back_and_end_with_the_daemon)
{
    struct daemon *daemon = start_test_daemon("streams", NULL);
    int streams[MAX_EVENT_STREAMS];
    bool is_admitted = false;
    for (size_t i = 0; i < MAX_EVENT_STREAMS; i++) {
        streams[i] = open_stream(daemon, &is_admitted);
        assert_true(is_admitted);
    }
    close(open_stream(daemon, &is_admitted));
    assert_false(is_admitted);
    json_decref(api_get(daemon, "health"));

    for (int tries = 0; !is_admitted; tries++) {
        require(tries < 100);
        close(streams[0]);
        streams[0] = open_stream(daemon, &is_admitted);
    }
    daemon_stop(daemon);
    for (size_t i = 0; i < MAX_EVENT_STREAMS; i++) {
        struct text rest = {0};
        http_receive(streams[i], NULL, &rest);
        text_free(&rest);
        close(streams[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_description_has_every_route_and_no_other),
        cmocka_unit_test(every_file_is_built_in),
        cmocka_unit_test(a_new_daemon_is_ready_and_empty),
        cmocka_unit_test(head_has_no_body),
        cmocka_unit_test(what_is_not_there_is_404_or_405),
        cmocka_unit_test(other_sites_get_403),
        cmocka_unit_test(a_body_must_be_small_json_from_this_site),
        cmocka_unit_test(streams_are_capped_give_their_place_back_and_end_with_the_daemon),
    };
    served = start_test_daemon("data", NULL);
    const int failures = RUN_TESTS(tests);
    daemon_stop(served);
    return failures;
}
