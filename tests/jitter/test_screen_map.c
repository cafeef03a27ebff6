#include "jitter/screen.h"
#include "support/check.h"

static const struct corners ASKEW = {{{40, 50}, {560, 20}, {530, 380}, {70, 330}}};

TEST(the_map_passes_through_the_corners_whatever_the_lens)
{
    const struct point square[CORNER_COUNT] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    for (int percent = -5; percent <= 10; percent += 5) {
        const struct lens lens = lens_of_picture(600, 400, percent / 100.0);
        const struct screen_map map = screen_map_through(&lens, &ASKEW);
        for (int i = 0; i < CORNER_COUNT; i++) {
            const struct point at = screen_map_point(&map, square[i].x, square[i].y);
            assert_near(point_distance(at, ASKEW.at[i]), 0, 0.001);
        }
    }
}

TEST(perspective_puts_the_middle_where_the_diagonals_cross)
{
    const struct homography map = homography_from_square(ASKEW.at);
    const struct point middle = homography_apply(&map, (struct point){0.5, 0.5});
    assert_near(point_turn(ASKEW.at[0], middle, ASKEW.at[2]), 0, 1e-6);
    assert_near(point_turn(ASKEW.at[1], middle, ASKEW.at[3]), 0, 1e-6);
}

TEST(straightening_takes_the_mean_over_each_area)
{
    /* Half the file's size. Light rises by 1 a column; every fourth line is saturated. */
    struct photo photo = {.width = 600, .height = 400, .scale = 2};
    struct error error;
    assert_succeeds(image_create(&photo.light, 300, 200, &error), &error);
    assert_succeeds(image_create(&photo.clipped, 300, 200, &error), &error);
    for (unsigned y = 0; y < 200; y++) {
        for (unsigned x = 0; x < 300; x++) {
            image_row(&photo.light, y)[x] = (float)x;
            image_row(&photo.clipped, y)[x] = y % 4 == 0;
        }
    }
    const struct lens lens = lens_of_picture(600, 400, 0);
    struct screen screen = {
        .corners = {{{99.5, 39.5}, {499.5, 39.5}, {499.5, 359.5}, {99.5, 359.5}}}};
    screen.map = screen_map_through(&lens, &screen.corners);
    struct image light;
    struct image clipped;
    assert_succeeds(screen_straighten(&photo, &screen, 5, 4, &light, &clipped, &error), &error);
    for (size_t i = 0; i < image_pixel_count(&light); i++) {
        assert_near(light.pixels[i], 49.5 + 40 * (i % 5 + 0.5), 0.01);
        assert_near(clipped.pixels[i], 0.25, 0.001);
    }
    image_free(&light);
    image_free(&clipped);
    photo_free(&photo);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_map_passes_through_the_corners_whatever_the_lens),
        cmocka_unit_test(perspective_puts_the_middle_where_the_diagonals_cross),
        cmocka_unit_test(straightening_takes_the_mean_over_each_area),
    };
    return RUN_TESTS(tests);
}
