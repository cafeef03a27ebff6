#include "acquire/genicam/mono_format.h"

#include <strings.h>

#include "base/array.h"
#include "formats/unpack.h"

/* Deepest first. At one depth, the packed ones come first: a link carries more frames of them. */
static const struct mono_format FORMATS[] = {
    {"Mono16", 0x01100007, 16, MONO_WORDS},
    {"Mono14", 0x01100025, 14, MONO_WORDS},
    {"Mono12p", 0x010c0047, 12, MONO_LOW_BITS_FIRST},
    {"Mono12Packed", 0x010c0006, 12, MONO_GIGE_PAIRS},
    {"Mono12", 0x01100005, 12, MONO_WORDS},
    {"Mono10p", 0x010a0046, 10, MONO_LOW_BITS_FIRST},
    {"Mono10Packed", 0x010c0004, 10, MONO_GIGE_PAIRS},
    {"Mono10", 0x01100003, 10, MONO_WORDS},
    {"Mono8", 0x01080001, 8, MONO_BYTES},
};

const struct mono_format *mono_format_choose(const int64_t *offered, size_t count, const char *name)
{
    for (const struct mono_format *each = FORMATS; each < FORMATS + COUNT_OF(FORMATS); each++) {
        for (size_t i = 0; i < count; i++) {
            if (offered[i] == each->code && (!*name || strcasecmp(name, each->name) == 0)) {
                return each;
            }
        }
    }
    return NULL;
}

size_t mono_format_size(const struct mono_format *format, size_t count)
{
    const unsigned stored_bits = format->code >> 16 & 0xff; /* So the convention builds a code. */
    return packing_size((struct packing){.bits = stored_bits}, count);
}

/* A pixel of 10 or 12 bits always lies in just two bytes. */
static uint16_t low_bits_first(const uint8_t *bytes, unsigned bits, size_t index)
{
    const size_t at = index * bits;
    return (uint16_t)((bytes[at / 8] | bytes[at / 8 + 1] << 8) >> at % 8 & ((1U << bits) - 1));
}

static uint16_t of_gige_pair(const uint8_t *bytes, unsigned bits, size_t index)
{
    const uint8_t *pair = bytes + index / 2 * 3;
    const unsigned low_bits = bits - 8;
    const unsigned low = pair[1] >> index % 2 * 4 & ((1U << low_bits) - 1);
    return (uint16_t)(pair[index % 2 * 2] << low_bits | low);
}

void mono_format_unpack(const struct mono_format *format, const uint8_t *bytes, size_t count,
                        uint16_t *pixels)
{
    switch (format->layout) {
    case MONO_BYTES:
        unpack_pixels((struct packing){8, HIGH_BITS_FIRST}, bytes, count, pixels);
        break;
    case MONO_WORDS:
        unpack_pixels((struct packing){16, LITTLE_ENDIAN_WORDS}, bytes, count, pixels);
        break;
    case MONO_LOW_BITS_FIRST:
        for (size_t i = 0; i < count; i++) {
            pixels[i] = low_bits_first(bytes, format->bits, i);
        }
        break;
    case MONO_GIGE_PAIRS:
        for (size_t i = 0; i < count; i++) {
            pixels[i] = of_gige_pair(bytes, format->bits, i);
        }
        break;
    }
}
