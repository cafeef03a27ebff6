#include "base/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"

/* RFC 3629, section 4: no overlong forms, no surrogates, nothing past U+10FFFF. */
size_t utf8_character_size(const char *bytes, size_t size)
{
    const unsigned char *byte = (const unsigned char *)bytes;
    if (size == 0 || byte[0] < 0x80) {
        return size > 0;
    }
    const size_t length = byte[0] >= 0xF0 ? 4 : byte[0] >= 0xE0 ? 3 : 2;
    if (byte[0] < 0xC2 || byte[0] > 0xF4 || length > size) {
        return 0;
    }
    const unsigned least = byte[0] == 0xE0 ? 0xA0 : byte[0] == 0xF0 ? 0x90 : 0x80;
    const unsigned greatest = byte[0] == 0xED ? 0x9F : byte[0] == 0xF4 ? 0x8F : 0xBF;
    if (byte[1] < least || byte[1] > greatest) {
        return 0;
    }
    for (size_t i = 2; i < length; i++) {
        if ((byte[i] & 0xC0) != 0x80) {
            return 0;
        }
    }
    return length;
}

void utf8_repair(char *string)
{
    const size_t size = strlen(string);
    for (size_t at = 0; at < size;) {
        const size_t length = utf8_character_size(string + at, size - at);
        if (length == 0) {
            string[at++] = '?';
        }
        at += length;
    }
}

void text_vformat(char *buffer, size_t size, const char *format, va_list arguments)
{
    if (vsnprintf(buffer, size, format, arguments) < 0) {
        buffer[0] = '\0';
    }
    utf8_repair(buffer);
}

void text_format(char *buffer, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vformat(buffer, size, format, arguments);
    va_end(arguments);
}

void text_vappend(struct text *text, const char *format, va_list arguments)
{
    char *piece = NULL;
    const int length = vasprintf(&piece, format, arguments);
    if (length < 0) {
        text->failed = true;
        return;
    }
    char *data = array_reserve(text->data, &text->capacity, text->length + (size_t)length + 1, 1);
    if (data) {
        memcpy(data + text->length, piece, (size_t)length + 1);
        text->data = data;
        text->length += (size_t)length;
    } else {
        text->failed = true;
    }
    free(piece);
}

void text_append(struct text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vappend(text, format, arguments);
    va_end(arguments);
}

const char *text_string(const struct text *text)
{
    return text->data ? text->data : "";
}

void text_free(struct text *text)
{
    free(text->data);
    *text = (struct text){0};
}

void strings_vadd(struct strings *strings, const char *format, va_list arguments)
{
    char **items =
        array_reserve(strings->items, &strings->capacity, strings->count + 1, sizeof *items);
    if (items) {
        strings->items = items;
    }
    if (items && vasprintf(&items[strings->count], format, arguments) >= 0) {
        strings->count++;
    } else {
        strings->failed = true;
    }
}

void strings_add(struct strings *strings, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    strings_vadd(strings, format, arguments);
    va_end(arguments);
}

static int compare_strings(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

void strings_sort(struct strings *strings)
{
    if (strings->count > 1) {
        qsort(strings->items, strings->count, sizeof *strings->items, compare_strings);
    }
}

bool strings_sorted_contain(const struct strings *strings, const char *string)
{
    return strings->count > 0 && bsearch(&string, strings->items, strings->count,
                                         sizeof *strings->items, compare_strings);
}

void strings_free(struct strings *strings)
{
    for (size_t i = 0; i < strings->count; i++) {
        free(strings->items[i]);
    }
    free(strings->items);
    *strings = (struct strings){0};
}
