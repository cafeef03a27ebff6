/* Any text file as UTF-8, a block of whole lines at a time.
 *
 * UTF-16 and UTF-32 are known by their mark, or by where their zero bytes fall. Anything else is
 * UTF-8, in which a byte that cannot be is taken from the Western Windows code page. */
#pragma once

#include <iconv.h>

#include "base/input_file.h"
#include "base/span.h"

#define TEXT_MAX_LINE_BYTES ((size_t)2 << 20)

/* One thread at a time may use a stream. */
struct text_stream {
    const struct input_file *file;
    uint64_t offset;      /* Of the first byte of the file that is not yet read. */
    const char *encoding; /* As iconv names it; NULL for UTF-8 or a code page. */
    iconv_t converter;    /* Valid if `has_converter`. */
    bool has_converter;
    char *buffer; /* `filled` bytes, of which the first `handed` were the last block. */
    size_t filled;
    size_t handed;
    char *spare; /* The other side of a conversion. */
};

/* `file` must outlive the stream. The caller closes the stream, after a failure too. */
bool text_stream_open(const struct input_file *file, struct text_stream *stream,
                      struct error *error);

/* Gives the next lines with their ends (CR, LF or both), valid until the next call; an empty block
 * at the end of the file. A last line that has no end is followed by a NUL. */
bool text_stream_next(struct text_stream *stream, struct span *block, struct error *error);

void text_stream_close(struct text_stream *stream);

/* The start of the line after the one that holds `at`, or `end`. */
const char *text_next_line(const char *at, const char *end);

static inline bool text_is_line_end(char byte)
{
    return byte == '\n' || byte == '\r';
}
