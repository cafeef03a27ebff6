#include "formats/unpack.h"

#include <math.h>
#include <string.h>

#ifdef __x86_64__
#include <tmmintrin.h>
#endif

/* Eight pixels always end on a byte. A piece is whole groups, and stays in the processor's cache
 * between being read and being unpacked. */
#define GROUP_PIXELS 8
#define PIECE_PIXELS 32768

double packing_white(struct packing packing)
{
    return packing.bits < 16 ? (double)((1U << packing.bits) - 1) : NAN;
}

#ifdef __x86_64__
/* Pixels of 10 or 12 bits each lie within two bytes: gather those, and shift the rest away.
 * Returns how many pixels were done. */
__attribute__((target("ssse3"))) static size_t unpack_groups(unsigned bits, const uint8_t *bytes,
                                                             size_t count, uint16_t *pixels)
{
    uint16_t sources[GROUP_PIXELS];
    uint16_t factors[GROUP_PIXELS];
    for (unsigned i = 0; i < GROUP_PIXELS; i++) {
        const unsigned first_byte = i * bits / 8;
        sources[i] = (uint16_t)(first_byte << 8 | (first_byte + 1));
        factors[i] = (uint16_t)(1U << (i * bits % 8));
    }
    const __m128i gather = _mm_loadu_si128((const __m128i *)sources);
    const __m128i raise = _mm_loadu_si128((const __m128i *)factors);
    const __m128i lower = _mm_cvtsi32_si128((int)(16 - bits));
    size_t done = 0;
    /* A load reaches into the next group, so there must be one. */
    for (; done + 2 * GROUP_PIXELS <= count; done += GROUP_PIXELS, bytes += bits) {
        const __m128i words = _mm_shuffle_epi8(_mm_loadu_si128((const __m128i *)bytes), gather);
        /* NOLINTNEXTLINE(portability-simd-intrinsics): other processors take the plain loop. */
        const __m128i values = _mm_srl_epi16(_mm_mullo_epi16(words, raise), lower);
        _mm_storeu_si128((__m128i *)(pixels + done), values);
    }
    return done;
}
#endif

static void unpack_bit_stream(unsigned bits, const uint8_t *restrict bytes, size_t count,
                              uint16_t *restrict pixels)
{
    size_t done = 0;
#ifdef __x86_64__
    if ((bits == 10 || bits == 12) && __builtin_cpu_supports("ssse3")) {
        done = unpack_groups(bits, bytes, count, pixels);
    }
#endif
    bytes += done / GROUP_PIXELS * bits;
    uint32_t held = 0;
    for (unsigned held_bits = 0; done < count; done++) {
        for (; held_bits < bits; held_bits += 8) {
            held = held << 8 | *bytes++;
        }
        held_bits -= bits;
        pixels[done] = (uint16_t)(held >> held_bits & ((1U << bits) - 1));
    }
}

/* The middle byte holds the high bits of the first pixel and the low bits of the second. */
static void unpack_chronos(const uint8_t *restrict bytes, size_t count, uint16_t *restrict pixels)
{
    for (size_t i = 0; i < count / 2; i++) {
        const uint8_t *three = bytes + 3 * i;
        pixels[2 * i] = (uint16_t)((three[1] >> 4) << 8 | three[0]);
        pixels[2 * i + 1] = (uint16_t)(three[2] << 4 | (three[1] & 15));
    }
}

static void order_words(struct packing packing, size_t count, uint16_t *pixels)
{
    if (packing.order != PACKING_NATIVE.order) {
        for (size_t i = 0; i < count; i++) {
            pixels[i] = (uint16_t)(pixels[i] << 8 | pixels[i] >> 8);
        }
    }
}

void unpack_pixels(struct packing packing, const uint8_t *restrict bytes, size_t count,
                   uint16_t *restrict pixels)
{
    if (packing.bits == 8) {
        for (size_t i = 0; i < count; i++) {
            pixels[i] = bytes[i];
        }
    } else if (packing.bits == 16) {
        memcpy(pixels, bytes, count * sizeof *pixels);
        order_words(packing, count, pixels);
    } else if (packing.order == CHRONOS_PAIRS) {
        unpack_chronos(bytes, count, pixels);
    } else {
        unpack_bit_stream(packing.bits, bytes, count, pixels);
    }
}

bool unpack_from_file(const struct input_file *file, uint64_t offset, struct packing packing,
                      size_t count, uint16_t *pixels, struct error *error)
{
    if (packing.bits == 16) {
        if (!input_file_read(file, offset, pixels, count * sizeof *pixels, error)) {
            return false;
        }
        order_words(packing, count, pixels);
        return true;
    }
    uint8_t piece[PIECE_PIXELS * sizeof *pixels];
    for (size_t done = 0; done < count; done += PIECE_PIXELS) {
        const size_t part = count - done < PIECE_PIXELS ? count - done : PIECE_PIXELS;
        if (!input_file_read(file, offset + packing_size(packing, done), piece,
                             packing_size(packing, part), error)) {
            return false;
        }
        unpack_pixels(packing, piece, part, pixels + done);
    }
    return true;
}

bool unpack_gray(const uint8_t *bytes, unsigned bits, unsigned channels, size_t count,
                 uint16_t *pixels, struct error *error)
{
    const struct packing packing = bits == 16 ? PACKING_NATIVE : (struct packing){bits, 0};
    if (channels == 1) {
        unpack_pixels(packing, bytes, count, pixels);
        return true;
    }
    const size_t size = bits / 8;
    for (size_t i = 0; i < count; i++, bytes += channels * size) {
        if (channels >= 3 && memcmp(bytes, bytes + size, 2 * size) != 0) {
            return FAIL(error, "is in colour; record with a monochrome camera, and save as gray");
        }
        unpack_pixels(packing, bytes, 1, pixels + i);
    }
    return true;
}
