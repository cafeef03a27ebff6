#include "base/array.h"
#include "support/noise_frames.h"
#include "support/scratch.h"

enum {
    COUNT = 3,
    BITMAP = 44,
    SETUP = 84,
    SETUP_SIZE = 10416,
    TABLE = SETUP + SETUP_SIZE
};
enum {
    UNPACKED = 0,
    P10 = 256,
    P12L = 1024
};

struct file {
    uint8_t bytes[TABLE + COUNT * (24 + 2 * NOISE_PIXELS)];
    size_t size;
};

static void put(struct file *file, size_t offset, size_t size, uint64_t value)
{
    for (size_t i = 0; i < size; i++) {
        file->bytes[offset + i] = (uint8_t)(value >> 8 * i);
    }
}

static void add_frame(struct file *file, unsigned packing, size_t index)
{
    put(file, TABLE + 8 * index, 8, file->size);
    put(file, file->size, 4, 12);
    file->size += 12;
    uint16_t pixels[NOISE_PIXELS];
    noise_fill(index, packing == P10 ? 10 : 12, NOISE_PIXELS, pixels);
    if (packing == P10) {
        memcpy(pixels, (uint16_t[]){0, 64, 256, 512, 768, 1014, 1015}, 7 * sizeof *pixels);
    }
    if (packing != UNPACKED) {
        file->size +=
            pack_bits(pixels, NOISE_PIXELS, packing == P10 ? 10 : 12, file->bytes + file->size);
        return;
    }
    for (size_t i = 0; i < NOISE_PIXELS; i++, file->size += 2) {
        put(file, file->size, 2,
            pixels[(NOISE_HEIGHT - 1 - i / NOISE_WIDTH) * NOISE_WIDTH + i % NOISE_WIDTH]);
    }
}

/* Recorded at 90000 Hz, of which every tenth frame was saved. */
static struct file cine(unsigned packing)
{
    struct file file = {{'C', 'I', 44}, TABLE + 8 * COUNT};
    const uint64_t fields[][2] = {{20, COUNT},
                                  {24, BITMAP},
                                  {28, SETUP},
                                  {32, TABLE},
                                  {BITMAP + 4, NOISE_WIDTH},
                                  {BITMAP + 8, NOISE_HEIGHT},
                                  {BITMAP + 14, 16},
                                  {BITMAP + 16, packing},
                                  {BITMAP + 24, 50000},
                                  {SETUP + 140, 'S' | 'T' << 8 | SETUP_SIZE << 16},
                                  {SETUP + 768, 90000},
                                  {SETUP + 896, 12},
                                  {SETUP + 5732, 64},
                                  {SETUP + 5736, packing == P10 ? 1014 : 4064},
                                  {SETUP + 10388, 0x41200000}};
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        put(&file, fields[i][0], 4, fields[i][1]);
    }
    for (size_t i = 0; i < COUNT; i++) {
        add_frame(&file, packing, i);
    }
    return file;
}

static struct path save(struct file file)
{
    return scratch_write("shot.cine", file.bytes, file.size);
}

TEST(linear_frames_come_top_row_first)
{
    for (unsigned packing = UNPACKED; packing <= P12L; packing += P12L) {
        struct frames frames = open_stack(save(cine(packing)).string, NULL);
        assert_near(frames.rate_hz, 9000, 0);
        assert_near(frames.black, 64, 0);
        assert_near(frames.sensor_px_per_cm, 500, 0);
        check_noise(&frames, COUNT, 12);
    }
}

TEST(p10_codes_become_the_values_of_the_camera_s_table)
{
    static const double TABLE_VALUES[] = {2, 64, 290, 998, 2267, 4064, 4095};
    struct frames frames = open_stack(save(cine(P10)).string, NULL);
    uint16_t pixels[NOISE_PIXELS];
    struct error error;
    assert_succeeds(frames_read(&frames, COUNT - 1, pixels, &error), &error);
    for (size_t i = 0; i < COUNT_OF(TABLE_VALUES); i++) {
        assert_near(pixels[i], TABLE_VALUES[i], 1);
    }
    assert_near(frames.white, 4064, 0);
    frames_close(&frames);
}

TEST(settings_past_their_stated_length_do_not_exist)
{
    struct file file = cine(UNPACKED);
    put(&file, SETUP + 142, 2, 5692);
    struct frames frames = open_stack(save(file).string, NULL);
    assert_near(frames.rate_hz, 90000, 0);
    assert_near(frames.black, 0, 0);
    assert_near(frames.white, 4095, 0);
    frames_close(&frames);
}

TEST(damage_and_colour_are_refused)
{
    static const uint64_t DAMAGE[][2] = {{20, 0},
                                         {20, 9999999},
                                         {28, 0},
                                         {32, UINT32_MAX},
                                         {BITMAP + 4, UINT32_MAX},
                                         {BITMAP + 16, 5},
                                         {BITMAP + 20, 100},
                                         {SETUP + 808, 3},
                                         {TABLE + 8, 0},
                                         {TABLE + 12, UINT32_MAX},
                                         {TABLE + 8 * COUNT, UINT32_MAX}};
    for (size_t i = 0; i < COUNT_OF(DAMAGE); i++) {
        struct file file = cine(P12L);
        put(&file, DAMAGE[i][0], 4, DAMAGE[i][1]);
        check_refused(save(file).string, NULL, "shot.cine: ");
    }
    for (struct file file = cine(P12L); file.size > 997; file.size -= 997) {
        check_refused(scratch_write("cut.cine", file.bytes, file.size - 1).string, NULL,
                      "truncated");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(linear_frames_come_top_row_first),
        cmocka_unit_test(p10_codes_become_the_values_of_the_camera_s_table),
        cmocka_unit_test(settings_past_their_stated_length_do_not_exist),
        cmocka_unit_test(damage_and_colour_are_refused),
    };
    return RUN_TESTS(tests);
}
