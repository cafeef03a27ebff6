#include "server/backlog.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "support/check.h"

#define MESSAGES 4000

static void read_some(struct backlog *backlog, size_t most, struct text *received)
{
    static char piece[BACKLOG_BYTES];
    const size_t size = backlog_take(backlog, piece, most);
    text_append(received, "%.*s", (int)size, piece);
}

/* Every message is whole and in order, and a resync stands wherever some are absent.
 * Returns how many resyncs there were. */
static size_t check_stream(const char *stream)
{
    size_t resyncs = 0;
    long next = 0;
    bool may_skip = false;
    while (*stream) {
        if (strncmp(stream, RESYNC_MESSAGE, strlen(RESYNC_MESSAGE)) == 0) {
            stream += strlen(RESYNC_MESSAGE);
            may_skip = true;
            resyncs++;
            continue;
        }
        assert_memory_equal(stream, "data:", strlen("data:"));
        char *end = NULL;
        const long number = strtol(stream + strlen("data:"), &end, 10);
        assert_true(may_skip ? number >= next : number == next);
        assert_memory_equal(end, "\n\n", 2);
        stream = end + 2;
        next = number + 1;
        may_skip = false;
    }
    assert_true(next == MESSAGES || may_skip);
    return resyncs;
}

static size_t count_resyncs(size_t bytes_read_per_message)
{
    static struct backlog backlog;
    struct text received = {0};
    for (int i = 0; i < MESSAGES; i++) {
        char message[256];
        text_format(message, sizeof message, "data:%*d\n\n", 100 + i % 101, i);
        backlog_add(&backlog, message);
        read_some(&backlog, bytes_read_per_message, &received);
    }
    read_some(&backlog, BACKLOG_BYTES, &received);
    const size_t resyncs = check_stream(text_string(&received));
    text_free(&received);
    return resyncs;
}

TEST(a_client_that_keeps_up_misses_nothing)
{
    assert_int_equal(count_resyncs(256), 0);
}

TEST(a_slow_client_gets_whole_messages_and_is_told_of_the_rest)
{
    for (size_t pace = 0; pace < 60; pace += 13) {
        assert_true(count_resyncs(pace) > 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_client_that_keeps_up_misses_nothing),
        cmocka_unit_test(a_slow_client_gets_whole_messages_and_is_told_of_the_rest),
    };
    return RUN_TESTS(tests);
}
