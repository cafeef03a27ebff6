#include <math.h>

#include "formats/photo_builder.h"
#include "support/check.h"

#define WIDTH 19
#define HEIGHT 14

/* The mean of a ramp over a square is its value in the middle. */
static double ramp(double x, double y)
{
    return x + 100 * y;
}

/* Where an upright pixel is stored, from the table of the Orientation tag in TIFF 6.0. */
static struct point stored_place(unsigned orientation, struct point p)
{
    const double right = WIDTH - 1;
    const double bottom = HEIGHT - 1;
    const struct point places[] = {
        {p.x, p.y}, {right - p.x, p.y},  {right - p.x, bottom - p.y}, {p.x, bottom - p.y},
        {p.y, p.x}, {p.y, bottom - p.x}, {right - p.y, bottom - p.x}, {right - p.y, p.x},
    };
    return places[orientation - 1];
}

static struct photo build_ramp(unsigned orientation)
{
    struct photo_builder builder = {0};
    struct photo photo;
    struct error error;
    const struct photo_header header = {WIDTH, HEIGHT, {orientation, 0}, .mosaic = 6};
    assert_succeeds(photo_builder_start(&builder, &header, &error), &error);
    for (unsigned y = 0; y < HEIGHT; y++) {
        for (unsigned x = 0; x < WIDTH; x++) {
            builder.row_light[x] = (float)ramp(x, y);
        }
        require(photo_builder_add_row(&builder, (struct photo_run){0, y, 1, WIDTH}, &error));
    }
    assert_succeeds(photo_builder_finish(&builder, &photo, &error), &error);
    photo_builder_free(&builder);
    return photo;
}

TEST(each_reduced_pixel_maps_to_its_place_in_all_orientations)
{
    for (unsigned orientation = 1; orientation <= 8; orientation++) {
        struct photo photo = build_ramp(orientation);
        assert_int_equal(photo.width, orientation <= 4 ? WIDTH : HEIGHT);
        assert_int_equal(image_pixel_count(&photo.light), 6);
        assert_true(isnan(photo.exposure_s));
        for (unsigned y = 0; y < photo.light.height; y++) {
            for (unsigned x = 0; x < photo.light.width; x++) {
                const struct point upright = photo_point_to_file(&photo, (struct point){x, y});
                const struct point stored = stored_place(orientation, upright);
                assert_near(image_row(&photo.light, y)[x], ramp(stored.x, stored.y), 1e-3);
                assert_near(photo_point_to_light(&photo, upright).x, x, 1e-12);
                assert_near(photo_point_to_light(&photo, upright).y, y, 1e-12);
            }
        }
        photo_free(&photo);
    }
}

TEST(codes_are_averaged_as_light_and_one_colour_saturates)
{
    static const uint8_t ROW[] = {255, 0, 0, 0, 128, 0};
    struct photo_builder builder = {0};
    struct error error;
    const struct photo_header header = {2, 2, .bits = 8, .mosaic = 2};
    assert_succeeds(photo_builder_start(&builder, &header, &error), &error);
    const struct photo_codes codes = photo_codes_interleaved(ROW, 8, 3, 3);
    for (unsigned y = 0; y < 2; y++) {
        require(photo_builder_add_codes(&builder, (struct photo_run){0, y, 1, 2}, &codes, &error));
    }
    assert_near(builder.light.pixels[0], (0.2126 + 0.7152 * pow(128 / 255.0, 2.2)) / 2, 1e-6);
    assert_near(builder.clipped.pixels[0], 0.5, 0);
    photo_builder_free(&builder);
}

TEST(the_limit_is_250_megapixels)
{
    struct photo_builder builder = {0};
    struct error error;
    assert_false(
        photo_builder_start(&builder, &(struct photo_header){.width = 20000, 12501}, &error));
    assert_contains(error.message, "250 megapixels");
    assert_true(
        photo_builder_start(&builder, &(struct photo_header){.width = 20000, 12500}, &error));
    assert_true(image_pixel_count(&builder.light) <= PHOTO_MAX_REDUCED_PIXELS);
    photo_builder_free(&builder);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_reduced_pixel_maps_to_its_place_in_all_orientations),
        cmocka_unit_test(codes_are_averaged_as_light_and_one_colour_saturates),
        cmocka_unit_test(the_limit_is_250_megapixels),
    };
    return RUN_TESTS(tests);
}
