#include "dsp/image_sample.h"
#include "jitter/screen.h"
#include "sim/still_camera.h"
#include "support/check.h"

static const struct moving_box JITTER = {.grid = {6, 8}, .opens_s = 0.3, .exposure_s = 1};
static const struct moving_box BARS = {
    .grid = {12, 12}, .has_bars = true, .opens_s = 0.3, .exposure_s = 1};

static struct still_camera small_camera(void)
{
    struct still_camera camera = still_camera_default();
    camera.width /= 2;
    camera.height /= 2;
    for (int i = 0; i < CORNER_COUNT; i++) {
        camera.corners[i] = (struct point){camera.corners[i].x / 2, camera.corners[i].y / 2};
    }
    return camera;
}

static struct photo shoot(const struct still_camera *camera, const struct moving_box *box)
{
    struct photo photo;
    struct error error;
    assert_succeeds(still_camera_shoot(camera, box, &photo, &error), &error);
    return photo;
}

static void paint(struct photo *photo, struct point from, struct point to, float light)
{
    for (unsigned y = (unsigned)from.y; y < to.y; y++) {
        for (unsigned x = (unsigned)from.x; x < to.x; x++) {
            image_row(&photo->light, y)[x] = light;
        }
    }
}

/* Frees `photo`. */
static bool locate(struct photo photo, const struct moving_box *box, const struct corners *given,
                   struct screen *screen)
{
    const struct screen_pattern pattern = {box->grid.rows, box->grid.columns, box->has_bars};
    struct findings findings = {0};
    struct error error;
    bool found = false;
    assert_succeeds(screen_locate(&photo, &pattern, given, screen, &found, &findings, &error),
                    &error);
    assert_int_equal(findings_have(&findings, FINDING_NO_PATTERN), !found);
    if (!found) {
        assert_contains(findings.items[0].message, "--corners");
    }
    findings_free(&findings);
    photo_free(&photo);
    return found;
}

static void assert_found_at(struct photo photo, const struct moving_box *box,
                            const struct point *corners)
{
    const double tolerance_px = 1.5 * photo.scale;
    struct screen screen;
    require(locate(photo, box, NULL, &screen));
    assert_false(screen.is_given);
    for (int i = 0; i < CORNER_COUNT; i++) {
        assert_near(point_distance(screen.corners.at[i], corners[i]), 0, tolerance_px);
    }
}

static void assert_found(const struct still_camera *camera, const struct moving_box *box)
{
    assert_found_at(shoot(camera, box), box, camera->corners);
}

TEST(exposure_and_the_wall_do_not_matter)
{
    const double levels[] = {0.04, 0.3, 3};
    for (int i = 0; i < 6; i++) {
        struct still_camera camera = small_camera();
        camera.level = levels[i / 2];
        camera.black = camera.level / 20;
        camera.wall = camera.level;
        assert_found(&camera, i % 2 ? &BARS : &JITTER);
    }
}

TEST(tilted_screens_of_any_shape_and_size_are_found)
{
    const double cases[][3] = {/* Width in pixels, aspect, degrees. */
                               {200, 4.0 / 3, 10},
                               {400, 16.0 / 9, -10},
                               {500, 32.0 / 9, 6},
                               {588, 16.0 / 9, 0}};
    for (int i = 0; i < 4; i++) {
        struct still_camera camera = small_camera();
        const double angle = cases[i][2] * M_PI / 180;
        for (int k = 0; k < CORNER_COUNT; k++) {
            const double x = cases[i][0] * (k == 1 || k == 2 ? 0.5 : -0.5);
            const double y = cases[i][0] / cases[i][1] * (k >= 2 ? 0.5 : -0.5);
            camera.corners[k] = (struct point){299.5 + x * cos(angle) - y * sin(angle),
                                               199.5 + x * sin(angle) + y * cos(angle)};
        }
        assert_found(&camera, &JITTER);
        assert_found(&camera, &BARS);
    }
}

TEST(a_seam_may_blacken_two_corners)
{
    struct still_camera camera = small_camera();
    camera.black = 0;
    struct moving_box box = JITTER;
    box.opens_s = 0.05;
    box.exposure_s = 0.91;
    assert_found(&camera, &box);
}

TEST(a_row_that_is_dropped_at_both_ends_still_belongs)
{
    double durations_s[144];
    for (int i = 0; i < 144; i++) {
        durations_s[i] = i == 0 || i == 11 ? 0 : (i == 10 || i == 143 ? 2 : 1) / 144.0;
    }
    struct still_camera camera = small_camera();
    camera.black = 0;
    struct moving_box box = BARS;
    box.durations_s = durations_s;
    assert_found(&camera, &box);
}

TEST(the_outer_bars_are_taken_in_whether_or_not_they_leak)
{
    const struct pattern_grid grids[] = {{1, 71}, {2, 37}, {3, 23}, {8, 9}};
    for (int i = 0; i < 8; i++) {
        struct still_camera camera = small_camera();
        camera.black = i % 2 ? 0.1 : 0.002;
        struct moving_box box = BARS;
        box.grid = grids[i / 2];
        assert_found(&camera, &box);
    }
}

TEST(a_lamp_and_a_laptop_are_passed_over)
{
    const struct still_camera camera = {.width = 600,
                                        .height = 400,
                                        .corners = {{40, 100}, {360, 100}, {360, 280}, {40, 280}},
                                        .level = 0.3,
                                        .wall = 0.02};
    struct photo photo = shoot(&camera, &JITTER);
    paint(&photo, (struct point){385, 180}, (struct point){560, 280}, 0.6F);
    paint(&photo, (struct point){100, 20}, (struct point){300, 60}, 1);
    assert_found_at(photo, &JITTER, camera.corners);
}

TEST(a_light_bezel_is_not_the_screen)
{
    const struct still_camera camera = small_camera();
    struct photo photo = shoot(&camera, &JITTER);
    paint(&photo, (struct point){0, 0}, (struct point){600, 400}, 0.02F);
    paint(&photo, (struct point){88, 68}, (struct point){512, 325}, 0.12F);
    paint(&photo, (struct point){100, 80}, (struct point){500, 305}, 0.3F);
    assert_found_at(photo, &JITTER,
                    (struct point[]){{99.5, 79.5}, {499.5, 79.5}, {499.5, 304.5}, {99.5, 304.5}});
}

TEST(corners_are_in_the_pixels_of_the_file)
{
    struct still_camera camera = small_camera();
    struct photo photo = shoot(&camera, &BARS);
    photo.scale = 5;
    photo.width *= 5;
    photo.height *= 5;
    for (int i = 0; i < CORNER_COUNT; i++) {
        camera.corners[i] =
            (struct point){5 * camera.corners[i].x + 2, 5 * camera.corners[i].y + 2};
    }
    assert_found_at(photo, &BARS, camera.corners);
}

static struct photo through_barrel(const struct still_camera *camera, double barrel)
{
    struct photo ideal = shoot(camera, &JITTER);
    struct photo bent = shoot(camera, &JITTER);
    for (unsigned y = 0; y < bent.height; y++) {
        for (unsigned x = 0; x < bent.width; x++) {
            const struct point off = {x - 299.5, y - 199.5};
            const double stretch = 1 + barrel * (off.x * off.x + off.y * off.y) / 130000;
            image_row(&bent.light, y)[x] = image_sample(
                &ideal.light, (struct point){299.5 + stretch * off.x, 199.5 + stretch * off.y});
        }
    }
    photo_free(&ideal);
    return bent;
}

TEST(the_lens_is_measured_for_found_and_for_given_corners)
{
    const struct still_camera camera = small_camera();
    for (int percent = -2; percent <= 5; percent += 7) {
        struct screen found;
        struct screen given;
        require(locate(through_barrel(&camera, percent / 100.0), &JITTER, NULL, &found));
        assert_near(found.map.lens.barrel, percent / 100.0, 0.004);
        found.corners.at[0].x += 3;
        require(locate(through_barrel(&camera, percent / 100.0), &JITTER, &found.corners, &given));
        assert_true(given.is_given);
        assert_near(given.corners.at[0].x, found.corners.at[0].x, 0);
        assert_near(given.map.lens.barrel, percent / 100.0, 0.004);
    }
}

TEST(a_screen_that_the_frame_cuts_off_is_refused)
{
    const struct point shifts[] = {{90, 0}, {-90, 0}, {0, 110}, {0, -110}};
    for (int i = 0; i < 8; i++) {
        struct still_camera camera = small_camera();
        for (int k = 0; k < CORNER_COUNT; k++) {
            camera.corners[k].x += shifts[i / 2].x;
            camera.corners[k].y += shifts[i / 2].y;
        }
        const struct moving_box *box = i % 2 ? &BARS : &JITTER;
        struct screen screen;
        assert_false(locate(shoot(&camera, box), box, NULL, &screen));
    }
}

TEST(noise_and_slivers_hold_no_screen)
{
    const unsigned sizes[][2] = {{1, 1}, {3, 2}, {5000, 1}, {2, 5000}, {300, 200}};
    for (int i = 0; i < 5; i++) {
        struct still_camera camera = small_camera();
        camera.width = sizes[i][0];
        camera.height = sizes[i][1];
        camera.level = 0;
        camera.black = camera.wall = 0.002;
        camera.noise = 0.05;
        struct screen screen;
        assert_false(locate(shoot(&camera, &JITTER), &JITTER, NULL, &screen));
    }
}

TEST(only_a_recorded_exposure_far_from_a_second_is_wrong)
{
    const double exposures_s[] = {NAN, 0.9, 1, 1.1, 0.8, 1.3};
    for (int i = 0; i < 6; i++) {
        struct findings findings = {0};
        const struct photo photo = {.exposure_s = exposures_s[i]};
        assert_int_equal(screen_check_exposure(&photo, &findings), i < 4);
        assert_int_equal(findings_have(&findings, FINDING_WRONG_EXPOSURE), i >= 4);
        findings_free(&findings);
    }
}

TEST(one_of_two_rows_may_begin_with_a_black_cell)
{
    double durations_s[74];
    for (int i = 0; i < 74; i++) {
        durations_s[i] = (i == 37 ? 0 : i == 36 ? 2 : 1) / 74.0;
    }
    struct still_camera camera = small_camera();
    camera.black = 0.1;
    struct moving_box box = BARS;
    box.grid = (struct pattern_grid){2, 37};
    box.durations_s = durations_s;
    assert_found(&camera, &box);
}

static void blur_down(struct image *light)
{
    for (unsigned x = 0; x < light->width; x++) {
        float above = light->pixels[x];
        for (unsigned y = 1; y + 1 < light->height; y++) {
            const float own = image_row(light, y)[x];
            image_row(light, y)[x] = (above + 2 * own + image_row(light, y + 1)[x]) / 4;
            above = own;
        }
    }
}

TEST(blur_may_merge_the_two_sides_of_a_thin_outer_bar)
{
    for (unsigned rows = 5; rows <= 8; rows++) {
        struct still_camera camera = small_camera();
        camera.black = 0.1;
        struct moving_box box = BARS;
        box.grid.rows = rows;
        struct photo photo = shoot(&camera, &box);
        for (int pass = 0; pass < 6; pass++) {
            blur_down(&photo.light);
        }
        assert_found_at(photo, &box, camera.corners);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exposure_and_the_wall_do_not_matter),
        cmocka_unit_test(tilted_screens_of_any_shape_and_size_are_found),
        cmocka_unit_test(a_seam_may_blacken_two_corners),
        cmocka_unit_test(a_row_that_is_dropped_at_both_ends_still_belongs),
        cmocka_unit_test(the_outer_bars_are_taken_in_whether_or_not_they_leak),
        cmocka_unit_test(a_lamp_and_a_laptop_are_passed_over),
        cmocka_unit_test(a_light_bezel_is_not_the_screen),
        cmocka_unit_test(corners_are_in_the_pixels_of_the_file),
        cmocka_unit_test(the_lens_is_measured_for_found_and_for_given_corners),
        cmocka_unit_test(a_screen_that_the_frame_cuts_off_is_refused),
        cmocka_unit_test(noise_and_slivers_hold_no_screen),
        cmocka_unit_test(only_a_recorded_exposure_far_from_a_second_is_wrong),
        cmocka_unit_test(one_of_two_rows_may_begin_with_a_black_cell),
        cmocka_unit_test(blur_may_merge_the_two_sides_of_a_thin_outer_bar),
    };
    return RUN_TESTS(tests);
}
