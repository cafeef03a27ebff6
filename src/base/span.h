/* A stretch of UTF-8 text that something else owns. It need not end in a NUL. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

struct span {
    const char *start;
    size_t size;
};

/* The arguments of printf's "%.*s", cut to a length that suits a message. */
#define SPAN_QUOTED(span) (int)((span).size < 60 ? (span).size : 60), (span).start

#define SPAN_EMPTY ((struct span){"", 0})

static inline const char *span_end(struct span span)
{
    return span.start + span.size;
}

static inline struct span span_between(const char *start, const char *end)
{
    return (struct span){start, (size_t)(end - start)};
}

struct span span_of(const char *string);

/* Without the spaces at either end, no-break ones and stray byte-order marks included. */
struct span span_trim(struct span span);

/* Moves past `prefix` if the span starts with it. */
bool span_take(struct span *span, const char *prefix);

bool span_equals(struct span a, struct span b);

/* Whether it equals `word`, or one of `words` (parted by '|'), but for the case of ASCII letters.
 */
bool span_is(struct span span, const char *word);
bool span_is_one_of(struct span span, const char *words);

/* The first byte that is one of `bytes`, or NULL. */
const char *span_find_any(struct span span, const char *bytes);

/* Leaves valid UTF-8 in `buffer`, cut if need be. */
void span_copy(struct span span, char *buffer, size_t size);
