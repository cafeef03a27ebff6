#include "base/text_file.h"

#include <string.h>

#include "base/text_stream.h"

static void append_lines(struct span block, struct text *out)
{
    for (const char *at = block.start; at < span_end(block);) {
        const char *next = text_next_line(at, span_end(block));
        const size_t size = strcspn(at, "\r\n");
        text_append(out, "%.*s%s", (int)size, at, at + size < next ? "\n" : "");
        at = next;
    }
}

static bool append_blocks(struct text_stream *stream, struct text *out, struct error *error)
{
    struct span block;
    do {
        if (!text_stream_next(stream, &block, error)) {
            return false;
        }
        if (memchr(block.start, 0, block.size)) {
            return FAIL(error, "is not text: it holds a zero byte");
        }
        append_lines(block, out);
    } while (block.size > 0);
    return !out->failed || FAIL_MEMORY(error);
}

bool text_file_read(const char *path, size_t max_bytes, struct text *out, struct error *error)
{
    struct input_file file;
    struct text_stream stream = {0};
    const bool ok = input_file_open(path, &file, error) &&
                    (file.size <= max_bytes ||
                     FAIL(error, "is larger than the limit of %zu bytes", max_bytes)) &&
                    text_stream_open(&file, &stream, error) && append_blocks(&stream, out, error);
    text_stream_close(&stream);
    input_file_close(&file);
    if (!ok) {
        error_prefix(error, "%s", path);
    }
    return ok;
}
