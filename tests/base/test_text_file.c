#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/array.h"
#include "base/text_file.h"
#include "base/text_stream.h"
#include "support/check.h"
#include "support/scratch.h"

#define NO_LIMIT ((size_t)1 << 30)

static struct path write_as(const char *encoding, const char *text)
{
    size_t in_left = strlen(text);
    size_t out_left = 4 * in_left;
    char *bytes = malloc(out_left);
    require(bytes);
    char *in = (char *)text;
    char *out = bytes;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    assert_int_equal(iconv(converter, &in, &in_left, &out, &out_left), 0);
    iconv_close(converter);
    const struct path path = scratch_write("text.ini", bytes, (size_t)(out - bytes));
    free(bytes);
    return path;
}

static void expect_text(struct path path, const char *want)
{
    struct text text = {0};
    struct error error;
    assert_succeeds(text_file_read(path.string, NO_LIMIT, &text, &error), &error);
    assert_true(strcmp(text_string(&text), want) == 0);
    text_free(&text);
}

static void expect_refusal(struct path path, size_t max_bytes, const char *cause)
{
    struct text text = {0};
    struct error error;
    assert_false(text_file_read(path.string, max_bytes, &text, &error));
    assert_contains(error.message, path.string);
    assert_contains(error.message, cause);
    text_free(&text);
}

TEST(every_encoding_gives_the_same_text)
{
    static const char *const MARKED[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
    const char *want = "name = Büro\nstep = 5 µs\n\n€";
    for (size_t i = 0; i < COUNT_OF(MARKED); i++) {
        expect_text(write_as(MARKED[i], "\uFEFFname = Büro\r\nstep = 5 µs\r\r€"), want);
        expect_text(write_as(MARKED[i], want), want);
    }
    expect_text(write_as("CP1252", want), want);
}

/* Each length puts another byte of the line, a CR or half a character, at the end of a block. */
TEST(nothing_is_lost_between_blocks)
{
    static const char *const ENCODINGS[] = {"UTF-8", "UTF-16LE"};
    for (int shift = 0; shift < 8; shift++) {
        struct text saved = {0};
        struct text want = {0};
        const int width = (int)TEXT_MAX_LINE_BYTES - 8 + shift - 100;
        text_append(&saved, "%98s\r\n%*s😀\r\nend", "", width, "");
        text_append(&want, "%98s\n%*s😀\nend", "", width, "");
        for (size_t i = 0; i < COUNT_OF(ENCODINGS); i++) {
            expect_text(write_as(ENCODINGS[i], text_string(&saved)), text_string(&want));
        }
        text_free(&saved);
        text_free(&want);
    }
}

TEST(refuses_what_is_not_a_small_text_file)
{
    expect_refusal(scratch_write_text("long.ini", "0123456789"), 9, "limit");
    expect_refusal(scratch_write("zero.ini", "\0\1\2\0\0\0\0\0\0", 9), NO_LIMIT, "text");
    expect_refusal(scratch_write("cut.ini", "\xFF\xFEx\0y", 5), NO_LIMIT, "truncated");
    expect_refusal(scratch_path("absent.ini"), NO_LIMIT, "No such file");
    assert_int_equal(mkdir(scratch_path("folder").string, 0700), 0);
    expect_refusal(scratch_path("folder"), NO_LIMIT, "is a folder");
    assert_int_equal(mkfifo(scratch_path("fifo").string, 0600), 0);
    expect_refusal(scratch_path("fifo"), NO_LIMIT, "is a pipe");

    struct text line = {0};
    text_append(&line, "%*s", (int)TEXT_MAX_LINE_BYTES + 1, "");
    expect_refusal(scratch_write_text("wide.ini", text_string(&line)), NO_LIMIT, "line longer");
    text_free(&line);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_encoding_gives_the_same_text),
        cmocka_unit_test(nothing_is_lost_between_blocks),
        cmocka_unit_test(refuses_what_is_not_a_small_text_file),
    };
    return RUN_TESTS(tests);
}
