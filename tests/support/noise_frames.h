/* A recording of seeded noise, in which every bit of every pixel counts. */
#pragma once

#include <stdlib.h>
#include <string.h>

#include "formats/stack_file.h"
#include "support/check.h"

#define NOISE_WIDTH 40
#define NOISE_HEIGHT 18
#define NOISE_PIXELS ((size_t)NOISE_WIDTH * NOISE_HEIGHT)

static inline void noise_fill(size_t seed, unsigned bits, size_t count, uint16_t *pixels)
{
    uint64_t state = seed + 1;
    for (size_t i = 0; i < count; i++) {
        state = state * 6364136223846793005U + 1442695040888963407U; /* Knuth's MMIX. */
        pixels[i] = (uint16_t)(state >> (64 - bits));
    }
}

/* High bits first, a bit at a time. Returns the number of bytes. */
static inline size_t pack_bits(const uint16_t *pixels, size_t count, unsigned bits, uint8_t *bytes)
{
    const size_t size = (count * bits + 7) / 8;
    memset(bytes, 0, size);
    for (size_t i = 0; i < count * bits; i++) {
        bytes[i / 8] |= (uint8_t)((pixels[i / bits] >> (bits - 1 - i % bits) & 1) << (7 - i % 8));
    }
    return size;
}

static inline struct frames open_stack(const char *path, const struct stack_options *options)
{
    struct frames frames;
    struct error error;
    assert_succeeds(stack_open(path, options, &frames, &error), &error);
    return frames;
}

/* Frame N must be the noise of seed N. They are read forwards, then backwards. Closes `frames`. */
static inline void check_noise(struct frames *frames, size_t count, unsigned bits)
{
    require(frames->width == NOISE_WIDTH && frames->height == NOISE_HEIGHT);
    assert_int_equal(frames->count, count);
    for (size_t turn = 0; turn < 2 * count; turn++) {
        const size_t index = turn < count ? turn : 2 * count - 1 - turn;
        uint16_t want[NOISE_PIXELS];
        uint16_t got[NOISE_PIXELS];
        struct error error;
        noise_fill(index, bits, NOISE_PIXELS, want);
        assert_succeeds(frames_read(frames, index, got, &error), &error);
        assert_memory_equal(got, want, sizeof want);
    }
    frames_close(frames);
}

/* The refusal may come on opening, or at any frame. */
static inline void check_refused(const char *path, const struct stack_options *options,
                                 const char *words)
{
    struct frames frames;
    struct error error;
    bool ok = stack_open(path, options, &frames, &error);
    uint16_t *pixels = calloc(frames_pixel_count(&frames) + 1, sizeof *pixels);
    require(pixels);
    for (size_t i = 0; ok && i < frames.count; i++) {
        ok = frames_read(&frames, i, pixels, &error);
    }
    free(pixels);
    frames_close(&frames);
    require(!ok);
    assert_contains(error.message, words);
}
