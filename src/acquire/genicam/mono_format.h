/* The monochrome formats of GenICam's Pixel Format Naming Convention. Thread-safe. */
#pragma once

#include <stddef.h>
#include <stdint.h>

struct mono_format {
    const char *name;
    uint32_t code;
    unsigned bits;
    enum mono_layout {
        MONO_BYTES,
        MONO_WORDS,          /* Little-endian. */
        MONO_LOW_BITS_FIRST, /* No gaps between pixels. */
        MONO_GIGE_PAIRS,     /* Three bytes for two pixels, with the low bits of both between. */
    } layout;
};

/* The deepest of the `offered` codes or, unless `name` is empty, that one. NULL if there is none.
 */
const struct mono_format *mono_format_choose(const int64_t *offered, size_t count,
                                             const char *name);

/* The bytes that hold `count` pixels. */
size_t mono_format_size(const struct mono_format *format, size_t count);

void mono_format_unpack(const struct mono_format *format, const uint8_t *bytes, size_t count,
                        uint16_t *pixels);
