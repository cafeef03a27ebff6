#include "base/span.h"

#include <string.h>
#include <strings.h>

#include "base/array.h"
#include "base/text.h"

/* No-break, thin, narrow no-break and ideographic spaces, and the byte-order mark. */
static const char *const WIDE_SPACES[] = {"\u00A0", "\u2009", "\u202F", "\u3000", "\uFEFF"};

struct span span_of(const char *string)
{
    return (struct span){string, strlen(string)};
}

/* The size of the space that starts or ends a span which is not empty; 0 if there is none. */
static size_t space_size(struct span span, bool at_end)
{
    const unsigned char byte = (unsigned char)span.start[at_end ? span.size - 1 : 0];
    if (byte < 0x80) {
        return byte == ' ' || (byte >= '\t' && byte <= '\r') || byte == 0x1A; /* DOS's last byte. */
    }
    for (size_t i = 0; i < COUNT_OF(WIDE_SPACES); i++) {
        const size_t size = strlen(WIDE_SPACES[i]);
        if (size <= span.size &&
            memcmp(at_end ? span_end(span) - size : span.start, WIDE_SPACES[i], size) == 0) {
            return size;
        }
    }
    return 0;
}

struct span span_trim(struct span span)
{
    for (size_t size = 1; span.size > 0 && size > 0;) {
        size = space_size(span, false);
        span = (struct span){span.start + size, span.size - size};
    }
    for (size_t size = 1; span.size > 0 && size > 0;) {
        size = space_size(span, true);
        span.size -= size;
    }
    return span;
}

bool span_take(struct span *span, const char *prefix)
{
    const size_t size = strlen(prefix);
    if (size > span->size || memcmp(span->start, prefix, size) != 0) {
        return false;
    }
    *span = (struct span){span->start + size, span->size - size};
    return true;
}

bool span_equals(struct span a, struct span b)
{
    return a.size == b.size && (a.size == 0 || memcmp(a.start, b.start, a.size) == 0);
}

bool span_is(struct span span, const char *word)
{
    return strlen(word) == span.size && strncasecmp(span.start, word, span.size) == 0;
}

bool span_is_one_of(struct span span, const char *words)
{
    while (*words) {
        const size_t size = strcspn(words, "|");
        if (size == span.size && strncasecmp(span.start, words, size) == 0) {
            return true;
        }
        words += size + (words[size] == '|');
    }
    return false;
}

const char *span_find_any(struct span span, const char *bytes)
{
    for (const char *at = span.start; at < span_end(span); at++) {
        if (*at && strchr(bytes, *at)) {
            return at;
        }
    }
    return NULL;
}

void span_copy(struct span span, char *buffer, size_t size)
{
    text_format(buffer, size, "%.*s", (int)(span.size < size ? span.size : size), span.start);
}
