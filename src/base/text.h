/* Building UTF-8 text: into a fixed buffer, a growing one, or a list of strings. */
#pragma once

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#include "base/error.h"

/* The length of the valid UTF-8 character at `bytes`, or 0 if there is none within `size`. */
size_t utf8_character_size(const char *bytes, size_t size);

/* Replaces each byte that is not part of valid UTF-8 with '?'. File names can hold any bytes. */
void utf8_repair(char *string);

/* Like snprintf, but what it leaves is valid UTF-8 even when it had to be cut. Not for paths. */
void text_format(char *buffer, size_t size, const char *format, ...) PRINTF_LIKE(3, 4);
void text_vformat(char *buffer, size_t size, const char *format, va_list arguments)
    PRINTF_LIKE(3, 0);

/* A growing string. Start from {0}; append freely and check `failed` once at the end. */
struct text {
    char *data;
    size_t length;
    size_t capacity;
    bool failed; /* Memory ran out, so something is absent. */
};

void text_append(struct text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_vappend(struct text *text, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
/* Never NULL. Valid until the next change. */
const char *text_string(const struct text *text);
void text_free(struct text *text);

/* A list that owns its strings. Start from {0}; `failed` works as in struct text. */
struct strings {
    char **items;
    size_t count;
    size_t capacity;
    bool failed;
};

void strings_add(struct strings *strings, const char *format, ...) PRINTF_LIKE(2, 3);
void strings_vadd(struct strings *strings, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
/* In byte order. */
void strings_sort(struct strings *strings);
bool strings_sorted_contain(const struct strings *strings, const char *string);
void strings_free(struct strings *strings);
