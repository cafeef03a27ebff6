#include "formats/unpack.h"
#include "support/noise_frames.h"
#include "support/scratch.h"

/* The buffers are of the exact size, so that a sanitizer sees any step past them. */
TEST(every_depth_and_length_comes_back)
{
    for (unsigned bits = 8; bits <= 16; bits++) {
        for (size_t count = 1; count <= 50; count++) {
            uint16_t want[50];
            uint16_t *got = malloc(count * sizeof *got);
            uint8_t *bytes = malloc((count * bits + 7) / 8);
            require(got && bytes);
            noise_fill(count, bits, count, want);
            pack_bits(want, count, bits, bytes);
            unpack_pixels((struct packing){bits, HIGH_BITS_FIRST}, bytes, count, got);
            assert_memory_equal(got, want, count * sizeof *got);
            free(got);
            free(bytes);
        }
    }
}

TEST(each_order_has_its_own_meaning)
{
    const uint8_t bytes[] = {0x12, 0x34, 0x56, 0x78};
    uint16_t got[2];
    unpack_pixels((struct packing){12, HIGH_BITS_FIRST}, bytes, 2, got);
    assert_memory_equal(got, ((uint16_t[]){0x123, 0x456}), sizeof got);
    unpack_pixels((struct packing){12, CHRONOS_PAIRS}, bytes, 2, got);
    assert_memory_equal(got, ((uint16_t[]){0x312, 0x564}), sizeof got);
    unpack_pixels((struct packing){16, LITTLE_ENDIAN_WORDS}, bytes, 2, got);
    assert_memory_equal(got, ((uint16_t[]){0x3412, 0x7856}), sizeof got);
}

TEST(a_large_frame_is_read_in_pieces)
{
    enum {
        WIDTH = 402,
        HEIGHT = 250,
        COUNT = WIDTH * HEIGHT
    };
    static uint16_t want[2 * COUNT];
    static uint16_t got[COUNT];
    static uint8_t bytes[3 * COUNT];
    noise_fill(1, 12, 2 * COUNT, want);
    const struct path path =
        scratch_write("large.raw", bytes, pack_bits(want, 2 * COUNT, 12, bytes));
    struct frames frames =
        open_stack(path.string, &(struct stack_options){WIDTH, HEIGHT, RAW_12_BIT});
    struct error error;
    assert_succeeds(frames_read(&frames, 1, got, &error), &error);
    assert_memory_equal(got, want + COUNT, sizeof got);
    assert_false(frames_read(&frames, 2, got, &error));
    frames_close(&frames);
    check_refused(path.string, NULL, "--raw-width");
    check_refused(path.string, &(struct stack_options){WIDTH + 2, HEIGHT, RAW_12_BIT},
                  "no whole number");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_depth_and_length_comes_back),
        cmocka_unit_test(each_order_has_its_own_meaning),
        cmocka_unit_test(a_large_frame_is_read_in_pieces),
    };
    return RUN_TESTS(tests);
}
