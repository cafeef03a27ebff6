/* Stored pixels to 16-bit values. Thread-safe; errors do not name the file. */
#pragma once

#include "base/input_file.h"

struct packing {
    unsigned bits; /* 8 to 16. */
    enum packing_order {
        HIGH_BITS_FIRST,
        LITTLE_ENDIAN_WORDS, /* 16 bits only. */
        CHRONOS_PAIRS,       /* 12 bits only. */
    } order;
};

#define PACKING_NATIVE                                                                             \
    ((struct packing){16, __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? LITTLE_ENDIAN_WORDS          \
                                                                    : HIGH_BITS_FIRST})

/* The bytes that hold `count` pixels, the last perhaps in part. */
static inline size_t packing_size(struct packing packing, size_t count)
{
    return (count * packing.bits + 7) / 8;
}

/* The greatest value; NAN for 16 bits, which mostly hold fewer. */
double packing_white(struct packing packing);

/* CHRONOS_PAIRS needs an even `count`. */
void unpack_pixels(struct packing packing, const uint8_t *restrict bytes, size_t count,
                   uint16_t *restrict pixels);

/* The same from a file. It allocates nothing, and 16-bit pixels go straight to `pixels`. */
bool unpack_from_file(const struct input_file *file, uint64_t offset, struct packing packing,
                      size_t count, uint16_t *pixels, struct error *error);

/* From a decoder's pixels of `channels` samples each: gray or RGB, either with alpha. Several
 * channels must be of 8 bits, or of 16 in the machine's order. RGB fails unless it is all gray. */
bool unpack_gray(const uint8_t *bytes, unsigned bits, unsigned channels, size_t count,
                 uint16_t *pixels, struct error *error);
