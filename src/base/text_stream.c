#include "base/text_stream.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/text.h"

#define SNIFF_BYTES 1024
#define MAX_GROWTH 3 /* A byte of the code page becomes at most this many of UTF-8. */
#define MAX_CHARACTER_BYTES 4

/* UTF-32 comes first, since its little-endian mark starts like that of UTF-16. */
static const struct encoding {
    const char *name;
    const char *mark;
    size_t width;
    size_t low_byte; /* Where an ASCII character has its one byte that is not zero. */
} WIDE[] = {
    {"UTF-32LE", "\xFF\xFE\0\0", 4, 0},
    {"UTF-32BE", "\0\0\xFE\xFF", 4, 3},
    {"UTF-16LE", "\xFF\xFE", 2, 0},
    {"UTF-16BE", "\xFE\xFF", 2, 1},
};

static bool is_mostly_ascii_in(const struct encoding *encoding, const char *bytes, size_t size)
{
    size_t plain = 0;
    for (size_t at = 0; at + encoding->width <= size; at += encoding->width) {
        bool is_plain = true;
        for (size_t i = 0; i < encoding->width; i++) {
            is_plain = is_plain && (bytes[at + i] != 0) == (i == encoding->low_byte);
        }
        plain += is_plain;
    }
    return 2 * plain * encoding->width > size;
}

/* Some instruments leave a few zero bytes in their headings. An eighth of random bytes are
 * controls. */
static bool is_text(const char *bytes, size_t size)
{
    size_t controls = 0;
    for (size_t i = 0; i < size; i++) {
        controls +=
            (unsigned char)bytes[i] < ' ' && bytes[i] != '\t' && !text_is_line_end(bytes[i]);
    }
    return controls <= 1 + size / 16;
}

static bool detect_encoding(struct text_stream *stream, struct error *error)
{
    char bytes[SNIFF_BYTES];
    const size_t size = stream->file->size < sizeof bytes ? stream->file->size : sizeof bytes;
    if (!input_file_read(stream->file, 0, bytes, size, error)) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(WIDE); i++) {
        const bool is_marked = input_file_holds(stream->file, 0, WIDE[i].mark, WIDE[i].width);
        if (is_marked || is_mostly_ascii_in(&WIDE[i], bytes, size)) {
            stream->encoding = WIDE[i].name;
            stream->offset = is_marked ? WIDE[i].width : 0;
            return true;
        }
    }
    stream->offset = input_file_holds(stream->file, 0, "\xEF\xBB\xBF", 3) ? 3 : 0;
    return is_text(bytes, size) ||
           FAIL(error, "is neither text nor a known binary format; export it as CSV");
}

bool text_stream_open(const struct input_file *file, struct text_stream *stream,
                      struct error *error)
{
    *stream = (struct text_stream){.file = file, .buffer = malloc(TEXT_MAX_LINE_BYTES + 1)};
    return stream->buffer ? detect_encoding(stream, error) : FAIL_MEMORY(error);
}

static bool prepare_conversion(struct text_stream *stream, struct error *error)
{
    if (stream->has_converter) {
        return true;
    }
    const char *name = stream->encoding ? stream->encoding : "CP1252";
    stream->converter = iconv_open("UTF-8", name);
    if ((intptr_t)stream->converter == -1) {
        return FAIL(error, "this system cannot convert %s; save the file as UTF-8", name);
    }
    stream->has_converter = true;
    stream->spare = malloc(MAX_GROWTH * TEXT_MAX_LINE_BYTES + 1);
    return stream->spare || FAIL_MEMORY(error);
}

static size_t next_read_size(const struct text_stream *stream)
{
    const uint64_t left = stream->file->size - stream->offset;
    const size_t room = TEXT_MAX_LINE_BYTES - stream->filled;
    return left < room ? (size_t)left : room;
}

static bool fill_narrow(struct text_stream *stream, struct error *error)
{
    const size_t size = next_read_size(stream);
    if (!input_file_read(stream->file, stream->offset, stream->buffer + stream->filled, size,
                         error)) {
        return false;
    }
    stream->offset += size;
    stream->filled += size;
    return true;
}

/* What does not fit, or is half a character, is read again by the next round. */
static bool fill_wide(struct text_stream *stream, struct error *error)
{
    while (stream->offset < stream->file->size &&
           stream->filled + MAX_CHARACTER_BYTES <= TEXT_MAX_LINE_BYTES) {
        const size_t size = next_read_size(stream);
        if (!prepare_conversion(stream, error) ||
            !input_file_read(stream->file, stream->offset, stream->spare, size, error)) {
            return false;
        }
        char *in = stream->spare;
        char *out = stream->buffer + stream->filled;
        size_t in_left = size;
        size_t out_left = TEXT_MAX_LINE_BYTES - stream->filled;
        iconv(stream->converter, &in, &in_left, &out, &out_left);
        if (in_left == size) {
            return FAIL(error, "its %s text is %s at byte %llu", stream->encoding,
                        errno == EINVAL ? "truncated" : "damaged",
                        (unsigned long long)stream->offset);
        }
        stream->offset += size - in_left;
        stream->filled = TEXT_MAX_LINE_BYTES - out_left;
    }
    return true;
}

static bool is_ascii(struct span text)
{
    unsigned char bits = 0;
    for (size_t i = 0; i < text.size; i++) {
        bits |= (unsigned char)text.start[i];
    }
    return bits < 0x80;
}

static char *convert_byte(iconv_t converter, char byte, char *out)
{
    char *in = &byte;
    size_t in_left = 1;
    size_t out_left = MAX_GROWTH;
    if (iconv(converter, &in, &in_left, &out, &out_left) == (size_t)-1) {
        *out++ = '?';
    }
    return out;
}

static bool convert_stray_bytes(struct text_stream *stream, struct span *block, struct error *error)
{
    if (!prepare_conversion(stream, error)) {
        return false;
    }
    char *out = stream->spare;
    for (size_t at = 0; at < block->size;) {
        size_t size = utf8_character_size(block->start + at, block->size - at);
        if (size == 0) {
            out = convert_byte(stream->converter, block->start[at++], out);
        }
        for (; size > 0; size--) {
            *out++ = block->start[at++];
        }
    }
    *out = '\0';
    *block = span_between(stream->spare, out);
    return true;
}

/* A CR in the last place may be the first half of a line end. */
static size_t whole_lines_size(const char *bytes, size_t size)
{
    size -= bytes[size - 1] == '\r';
    while (size > 0 && !text_is_line_end(bytes[size - 1])) {
        size--;
    }
    return size;
}

bool text_stream_next(struct text_stream *stream, struct span *block, struct error *error)
{
    stream->filled -= stream->handed;
    memmove(stream->buffer, stream->buffer + stream->handed, stream->filled);
    stream->handed = 0;
    if (!(stream->encoding ? fill_wide(stream, error) : fill_narrow(stream, error))) {
        return false;
    }
    stream->buffer[stream->filled] = '\0';
    const bool is_last = stream->offset == stream->file->size;
    stream->handed = is_last ? stream->filled : whole_lines_size(stream->buffer, stream->filled);
    if (!is_last && stream->handed == 0) {
        return FAIL(error, "has a line longer than the limit of %zu MiB",
                    TEXT_MAX_LINE_BYTES >> 20);
    }
    *block = (struct span){stream->buffer, stream->handed};
    return stream->encoding || is_ascii(*block) || convert_stray_bytes(stream, block, error);
}

void text_stream_close(struct text_stream *stream)
{
    if (stream->has_converter) {
        iconv_close(stream->converter);
    }
    free(stream->buffer);
    free(stream->spare);
    *stream = (struct text_stream){0};
}

const char *text_next_line(const char *at, const char *end)
{
    while (at < end && !text_is_line_end(*at)) {
        at++;
    }
    if (at == end) {
        return end;
    }
    return at + (at[0] == '\r' && at + 1 < end && at[1] == '\n' ? 2 : 1);
}
