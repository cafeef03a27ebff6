#include "cmr/columns.h"

#include <math.h>

#include "support/check.h"

#define WIDTH 37
#define HEIGHT 91

/* `context` points at the count that the sensor saturates at. */
static bool read_slope(const struct frames *frames, size_t index, uint16_t *pixels,
                       struct error *error)
{
    (void)error;
    const size_t ceiling = *(const unsigned *)frames->context;
    for (size_t y = 0; y < frames->height; y++) {
        for (size_t x = 0; x < frames->width; x++) {
            const size_t count = 100 * x + 10 * y + index;
            pixels[y * frames->width + x] = (uint16_t)(count < ceiling ? count : ceiling);
        }
    }
    return true;
}

static struct frames slope(unsigned *ceiling)
{
    return (struct frames){.width = WIDTH,
                           .height = HEIGHT,
                           .count = 3,
                           .first_gap = 3,
                           .white = NAN,
                           .read = read_slope,
                           .context = ceiling};
}

TEST(columns_are_means_above_black)
{
    unsigned ceiling = UINT16_MAX;
    struct frames frames = slope(&ceiling);
    frames.black = 50;
    struct cmr_columns columns;
    struct error error;
    assert_succeeds(cmr_columns_read(&frames, 3, NULL, NULL, &columns, &error), &error);
    for (unsigned x = 0; x < WIDTH; x++) {
        assert_near(cmr_columns_of_frame(&columns, 2)[x], 100 * x + 450 + 2 - 50, 0.01);
        for (unsigned band = 0; band < columns.band_count; band++) {
            const double row =
                (cmr_band_top(&columns, band) + cmr_band_top(&columns, band + 1) - 1) / 2.0;
            assert_near(cmr_columns_of_band(&columns, 1, band)[x], 100 * x + 10 * row + 1 - 50,
                        0.01);
        }
    }
    assert_int_equal(columns.peak, 4502);
    assert_near(columns.clipped_share, 0, 0);
    cmr_columns_free(&columns);
}

TEST(a_dark_frame_takes_the_place_of_the_black_level)
{
    unsigned ceiling = UINT16_MAX;
    struct frames frames = slope(&ceiling);
    frames.black = 50;
    struct image dark;
    struct cmr_columns columns;
    struct error error;
    assert_succeeds(cmr_dark_frame(&frames, NULL, &dark, &error), &error);
    assert_succeeds(cmr_columns_read(&frames, 3, &dark, NULL, &columns, &error), &error);
    for (unsigned x = 0; x < WIDTH; x++) {
        assert_near(cmr_columns_of_frame(&columns, 2)[x], 1, 0.01);
    }
    cmr_columns_free(&columns);

    frames.width--;
    assert_false(cmr_columns_read(&frames, 3, &dark, NULL, &columns, &error));
    assert_contains(error.message, "dark frame");
    image_free(&dark);
}

TEST(saturation_is_seen_at_any_usual_depth)
{
    unsigned ceilings[] = {255, 1023, 4095, 4064};
    for (size_t i = 0; i < sizeof ceilings / sizeof ceilings[0]; i++) {
        const struct frames frames = slope(&ceilings[i]);
        struct cmr_columns columns;
        struct error error;
        assert_succeeds(cmr_columns_read(&frames, 3, NULL, NULL, &columns, &error), &error);
        assert_true(columns.clipped_share > 0.02);
        cmr_columns_free(&columns);
    }
}

TEST(reading_stops_when_cancelled)
{
    unsigned ceiling = UINT16_MAX;
    const struct frames frames = slope(&ceiling);
    const atomic_bool cancelled = true;
    struct cmr_columns columns;
    struct error error;
    assert_false(cmr_columns_read(&frames, 3, NULL, &(struct progress){.cancelled = &cancelled},
                                  &columns, &error));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(columns_are_means_above_black),
        cmocka_unit_test(a_dark_frame_takes_the_place_of_the_black_level),
        cmocka_unit_test(saturation_is_seen_at_any_usual_depth),
        cmocka_unit_test(reading_stops_when_cancelled),
    };
    return RUN_TESTS(tests);
}
