#include "sim/still_camera.h"

#include "support/check.h"

static double cell_light(const struct image *lines, unsigned row, double across)
{
    return image_row(lines, row)[(size_t)(across * lines->width)];
}

TEST(a_short_exposure_leaves_a_seam)
{
    const struct moving_box box = {.grid = {4, 6}, .opens_s = 7.25 / 24, .exposure_s = 22.0 / 24};
    struct image lines;
    struct error error;
    assert_succeeds(moving_box_expose(&box, &lines, &error), &error);
    assert_near(cell_light(&lines, 0, 4.5 / 6), 1, 1e-5);
    assert_near(cell_light(&lines, 0, 5.5 / 6), 0.25, 1e-5);
    assert_near(cell_light(&lines, 1, 0.5 / 6), 0, 0);
    assert_near(cell_light(&lines, 1, 1.5 / 6), 0.75, 1e-5);
    image_free(&lines);
}

/* In this trapezium the diagonals cross a third of the way down, and so does the screen's middle.
 */
TEST(perspective_moves_the_middle_row)
{
    const double durations_s[] = {0.25, 0.75};
    const struct moving_box box = {.grid = {2, 1}, .durations_s = durations_s, .exposure_s = 1};
    const struct still_camera camera = {.width = 200,
                                        .height = 120,
                                        .level = 0.4,
                                        .corners = {{60, 10}, {140, 10}, {180, 100}, {20, 100}}};
    struct photo photo;
    struct error error;
    assert_succeeds(still_camera_shoot(&camera, &box, &photo, &error), &error);
    assert_near(image_row(&photo.light, 39)[100], 0.2, 1e-6);
    assert_near(image_row(&photo.light, 41)[100], 0.6, 1e-6);
    assert_near(image_row(&photo.light, 115)[100], 0, 0);
    photo_free(&photo);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_short_exposure_leaves_a_seam),
        cmocka_unit_test(perspective_moves_the_middle_row),
    };
    return RUN_TESTS(tests);
}
