#include "support/http_client.h"

#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

#include "support/check.h"
#include "support/scratch.h"

/* Only so that a broken daemon fails the test instead of hanging it. */
#define PATIENCE_S 60

struct daemon *start_test_daemon(const char *data, const char *watched)
{
    const struct path data_folder = scratch_path(data);
    const struct path watched_folder = scratch_path(watched ? watched : "");
    struct daemon_options options = {.data_folder = data_folder.string,
                                     .watched_folder = watched ? watched_folder.string : NULL,
                                     .pace = {.poll_ms = 5, .settle_ms = 20}};
    struct error error;
    assert_succeeds(address_parse("127.0.0.1:0", &options.address, &error), &error);
    struct daemon *daemon = daemon_start(&options, &error);
    assert_succeeds(daemon, &error);
    return daemon;
}

int http_open(const struct daemon *daemon, const char *request)
{
    const union address address = daemon_address(daemon);
    const struct timeval patience = {.tv_sec = PATIENCE_S};
    const int connection = socket(AF_INET, SOCK_STREAM, 0);
    require(connection >= 0);
    require(setsockopt(connection, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience) == 0);
    require(connect(connection, &address.any, sizeof address.v4) == 0);
    assert_int_equal(send(connection, request, strlen(request), MSG_NOSIGNAL), strlen(request));
    return connection;
}

void http_receive(int connection, const char *wanted, struct text *received)
{
    while (!wanted || !strstr(text_string(received), wanted)) {
        char piece[16384];
        const ssize_t size = recv(connection, piece, sizeof piece, 0);
        if (size == 0 && !wanted) {
            return;
        }
        require(size > 0);
        text_append(received, "%.*s", (int)size, piece);
    }
}

struct answer http_exchange(const struct daemon *daemon, const char *request)
{
    const int connection = http_open(daemon, request);
    struct answer answer = {0};
    http_receive(connection, NULL, &answer.whole);
    close(connection);
    const char *head_end = strstr(text_string(&answer.whole), "\r\n\r\n");
    require(head_end);
    answer.body = head_end + strlen("\r\n\r\n");
    answer.status = (unsigned)strtoul(text_string(&answer.whole) + strlen("HTTP/1.1 "), NULL, 10);
    return answer;
}

struct answer http_ask(const struct daemon *daemon, const char *method, const char *path,
                       const char *headers)
{
    struct text request = {0};
    text_append(&request, "%s %s HTTP/1.1\r\nConnection: close\r\n%s\r\n", method, path,
                headers ? headers : "Host: localhost:8470\r\n");
    const struct answer answer = http_exchange(daemon, text_string(&request));
    text_free(&request);
    return answer;
}

void http_await(const struct daemon *daemon, const char *path, const char *part)
{
    for (int poll = 0;; poll++) {
        struct answer answer = http_ask(daemon, "GET", path, NULL);
        const bool is_there = strstr(answer.body, part) != NULL;
        if (poll == MAX_POLLS) {
            assert_contains(answer.body, part);
        }
        text_free(&answer.whole);
        if (is_there) {
            return;
        }
        usleep(POLL_US);
    }
}

json_t *api_get(const struct daemon *daemon, const char *route)
{
    char path[256];
    text_format(path, sizeof path, "/api/v1/%s", route);
    struct answer answer = http_ask(daemon, "GET", path, NULL);
    assert_int_equal(answer.status, 200);
    json_t *value = json_loads(answer.body, JSON_REJECT_DUPLICATES, NULL);
    require(value);
    text_free(&answer.whole);
    return value;
}
