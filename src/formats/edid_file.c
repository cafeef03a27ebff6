#include "formats/edid_file.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/text_file.h"
#include "base/text_stream.h"

#define HEADER "\x00\xFF\xFF\xFF\xFF\xFF\xFF\x00"
#define HEADER_BYTES (sizeof HEADER - 1)
#define BASE_BLOCK_BYTES 128
#define MAX_TEXT_BYTES ((size_t)4 << 20) /* A log of the X server is far smaller. */

/* A place in a text. */
struct cursor {
    struct span rest;
    size_t line; /* The number of the first line of `rest`. */
};

static bool starts_with_header(const struct edid_file *file)
{
    return file->size >= HEADER_BYTES && memcmp(file->bytes, HEADER, HEADER_BYTES) == 0;
}

/* Reads to the end, since the kernel gives a connector's file the size 0. */
static bool read_start(const struct input_file *input, struct edid_file *file, struct error *error)
{
    ssize_t got = -1;
    for (file->size = 0; got != 0 && file->size < sizeof file->bytes;) {
        got = read(input->descriptor, file->bytes + file->size, sizeof file->bytes - file->size);
        if (got < 0 && errno != EINTR) {
            return FAIL_ERRNO(error, "cannot be read");
        }
        file->size += got > 0 ? (size_t)got : 0;
    }
    return file->size > 0 ||
           FAIL(error, "is empty; dump the EDID with the display plugged in and switched on");
}

static unsigned digit_value(char digit)
{
    return (unsigned)(digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10);
}

/* Spreadsheets and C arrays put more than spaces between the pairs. */
static struct span skip_separators(struct span line)
{
    do {
        line = span_trim(line);
    } while (span_take(&line, ",") || span_take(&line, ";") || span_take(&line, "\"") ||
             span_take(&line, "0x") || span_take(&line, "0X"));
    return line;
}

/* Appends nothing unless the whole line is hex pairs. */
static bool append_line(struct span line, struct edid_file *file)
{
    size_t size = file->size;
    for (line = skip_separators(line); line.size > 0; line = skip_separators(line)) {
        if (line.size < 2 || !isxdigit((unsigned char)line.start[0]) ||
            !isxdigit((unsigned char)line.start[1])) {
            return false;
        }
        if (size < sizeof file->bytes) {
            file->bytes[size++] =
                (uint8_t)(digit_value(line.start[0]) << 4 | digit_value(line.start[1]));
        }
        line = span_between(line.start + 2, span_end(line));
    }
    file->size = size;
    return true;
}

static bool take_hex_line(struct cursor *cursor, struct edid_file *file)
{
    const char *next = text_next_line(cursor->rest.start, span_end(cursor->rest));
    const struct span line = span_between(cursor->rest.start, next - (next[-1] == '\n'));
    cursor->rest = span_between(next, span_end(cursor->rest));
    cursor->line++;
    return append_line(line, file);
}

/* Returns the line on which the next dump starts, or 0 if there is none. */
static size_t take_dump(struct cursor *cursor, struct edid_file *file)
{
    size_t first_line = 0;
    while (first_line == 0 && cursor->rest.size > 0) {
        const size_t line = cursor->line;
        file->size = 0;
        first_line = take_hex_line(cursor, file) && starts_with_header(file) ? line : 0;
    }
    for (bool goes_on = true; goes_on && cursor->rest.size > 0;) {
        goes_on = take_hex_line(cursor, file);
    }
    return first_line;
}

static void report_other_display(struct cursor cursor, const struct edid_file *first,
                                 struct findings *findings)
{
    struct edid_file other;
    for (size_t line = take_dump(&cursor, &other); line > 0; line = take_dump(&cursor, &other)) {
        if (other.size >= BASE_BLOCK_BYTES &&
            memcmp(other.bytes, first->bytes, BASE_BLOCK_BYTES) != 0) {
            findings_add(findings, FINDING_NOT_COUNTED,
                         "Another display's EDID starts on line %zu; only the first was read. If "
                         "that is the wrong display, save the right one's dump by itself.",
                         line);
            return;
        }
    }
}

static bool parse_text(struct span text, struct edid_file *file, struct findings *findings,
                       struct error *error)
{
    struct cursor cursor = {text, 1};
    const size_t line = take_dump(&cursor, file);
    if (line == 0) {
        return FAIL(error, "holds no EDID: no line of hex pairs starts with 00 FF FF FF FF FF FF "
                           "00; save the dump without offsets, as `xxd -p` does, or as binary");
    }
    if (file->size < BASE_BLOCK_BYTES) {
        return FAIL(error,
                    "the hex dump from line %zu ends after %zu bytes, and an EDID has at least %d; "
                    "copy all of it",
                    line, file->size, BASE_BLOCK_BYTES);
    }
    report_other_display(cursor, file, findings);
    return true;
}

static bool is_text(const struct input_file *input)
{
    struct text_stream stream;
    struct error ignored;
    const bool opened = text_stream_open(input, &stream, &ignored);
    text_stream_close(&stream);
    return opened;
}

static bool read_text(const char *path, struct edid_file *file, struct findings *findings,
                      struct error *error)
{
    struct text text = {0};
    const bool ok =
        text_file_read(path, MAX_TEXT_BYTES, &text, error) &&
        (parse_text(span_of(text_string(&text)), file, findings, error) || FAIL_IN(error, path));
    text_free(&text);
    return ok;
}

bool edid_file_read(const char *path, struct edid_file *file, struct findings *findings,
                    struct error *error)
{
    struct input_file input;
    const bool ok = input_file_open(path, &input, error) && read_start(&input, file, error) &&
                    (starts_with_header(file) || is_text(&input) ||
                     FAIL(error, "is not an EDID: it is not text, and does not start with the "
                                 "bytes 00 FF FF FF FF FF FF 00"));
    input_file_close(&input);
    if (!ok) {
        return FAIL_IN(error, path);
    }
    return starts_with_header(file) || read_text(path, file, findings, error);
}
