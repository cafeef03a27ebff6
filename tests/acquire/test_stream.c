#include "acquire/stream.h"

#include <unistd.h>

#include "support/check.h"

static struct error error;

/* Gives the end of a pipe from which `stream` reads, once `text` is in it. */
static int attach_to_text(struct stream *stream, const char *text, size_t size)
{
    int ends[2];
    require(pipe(ends) == 0);
    assert_succeeds(stream_attach(stream, ends[0], &error), &error);
    assert_int_equal(write(ends[1], text, size), size);
    return ends[1];
}

TEST(lines_and_counts_share_one_buffer_and_say_how_far_they_came)
{
    struct stream stream;
    const int source = attach_to_text(&stream, "one\n\0\n\rtwo", 10);
    const struct wait wait = wait_start("the reply", 0.01, NULL);
    char text[4];
    assert_succeeds(stream_read_line(&stream, '\n', text, sizeof text, &wait, &error), &error);
    assert_string_equal(text, "one");
    assert_succeeds(stream_read(&stream, text, 3, &wait, &error), &error);
    assert_memory_equal(text, "\0\n\r", 3);
    assert_false(stream_read(&stream, text, 4, &wait, &error));
    assert_contains(error.message, "only 3 of 4 bytes came: waited");
    assert_false(stream.has_ended);
    close(source);
    assert_false(stream_read(&stream, text, 1, &wait, &error));
    assert_true(stream.has_ended);
    close(stream.descriptor);
}

TEST(a_line_that_is_too_long_or_not_text_is_refused)
{
    struct stream stream;
    const int source = attach_to_text(&stream, "fouro\0e\n", 8);
    const struct wait wait = wait_start("the reply", 100, NULL);
    char text[4];
    assert_false(stream_read_line(&stream, '\n', text, sizeof text, &wait, &error));
    assert_string_equal(text, "fou");
    assert_false(stream_read_line(&stream, '\n', text, sizeof text, &wait, &error));
    assert_contains(error.message, "not text");
    assert_succeeds(stream_drain(&stream, 0, &wait, &error), &error);
    assert_int_equal(stream.start, stream.end);
    close(source);
    close(stream.descriptor);
}

TEST(writing_ends_when_nobody_reads_and_raises_no_signal)
{
    static const char MORE_THAN_A_PIPE_HOLDS[1 << 21];
    int ends[2];
    struct stream stream;
    require(pipe(ends) == 0);
    assert_succeeds(stream_attach(&stream, ends[1], &error), &error);
    const struct wait wait = wait_start("room", 0.01, NULL);
    assert_false(stream_write(&stream, MORE_THAN_A_PIPE_HOLDS, sizeof MORE_THAN_A_PIPE_HOLDS, &wait,
                              &error));
    assert_contains(error.message, "in vain");
    close(ends[0]);
    assert_false(stream_write(&stream, "x", 1, &wait, &error));
    assert_true(stream.has_ended);
    close(ends[1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lines_and_counts_share_one_buffer_and_say_how_far_they_came),
        cmocka_unit_test(a_line_that_is_too_long_or_not_text_is_refused),
        cmocka_unit_test(writing_ends_when_nobody_reads_and_raises_no_signal),
    };
    return RUN_TESTS(tests);
}
