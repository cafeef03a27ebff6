#include "jitter/photo_view.h"

#include "support/check.h"

/* Its top-left quarter has `corner_light`, and the rest `light`. */
static struct photo make_photo(float corner_light, float light)
{
    struct error error;
    struct photo photo = {.width = 3000, .height = 2000, .scale = 2};
    assert_succeeds(image_create(&photo.light, 1500, 1000, &error), &error);
    assert_succeeds(image_create(&photo.clipped, 1500, 1000, &error), &error);
    for (unsigned y = 0; y < 1000; y++) {
        for (unsigned x = 0; x < 1500; x++) {
            image_row(&photo.light, y)[x] = x < 750 && y < 500 ? corner_light : light;
        }
    }
    return photo;
}

static double gray_at(const struct preview *preview, double across, double down)
{
    return preview->pixels[(size_t)(down * preview->height) * preview->width +
                           (size_t)(across * preview->width)];
}

static double code_of(double light)
{
    return 255 * pow(light, 1 / 2.2);
}

TEST(the_previews_keep_the_shape_and_the_grays)
{
    struct error error;
    struct photo photo = make_photo(0.1F, 0.8F);
    const struct corners corners = {{{1000, 600}, {3000 - 1, 600}, {3000 - 1, 1600}, {1000, 1600}}};
    struct screen screen;
    struct findings findings = {0};
    bool found = false;
    assert_succeeds(screen_locate(&photo, &(struct screen_pattern){4, 6, false}, &corners, &screen,
                                  &found, &findings, &error),
                    &error);
    struct photo_view view;
    assert_succeeds(photo_view_start(&view, &photo, &screen, 4, 6, &error), &error);
    assert_true(view.has_screen && view.corners_given);
    assert_near((double)view.whole.width / view.whole.height, 1.5, 0.01);
    assert_near(gray_at(&view.whole, 0.49, 0.49), code_of(0.1), 0.7);
    assert_near(gray_at(&view.whole, 0.51, 0.49), code_of(0.8), 0.7);
    assert_near((double)view.straightened.width / view.straightened.height, 2, 0.01);
    assert_near(gray_at(&view.straightened, 0.24, 0.39), code_of(0.1), 0.7);
    assert_near(gray_at(&view.straightened, 0.24, 0.41), code_of(0.8), 0.7);
    photo_view_free(&view);
    findings_free(&findings);
    photo_free(&photo);
}

static void assert_shown_as(float corner_light, float light, double corner_shown, double shown)
{
    struct error error;
    struct photo photo = make_photo(corner_light, light);
    struct photo_view view;
    assert_succeeds(photo_view_start(&view, &photo, NULL, 4, 6, &error), &error);
    assert_null(view.straightened.pixels);
    assert_near(gray_at(&view.whole, 0.2, 0.2), code_of(corner_shown), 1);
    assert_near(gray_at(&view.whole, 0.8, 0.8), code_of(shown), 1);
    photo_view_free(&view);
    photo_free(&photo);
}

TEST(a_dim_photograph_is_brightened_but_a_black_one_is_not)
{
    assert_shown_as(0.1F, 0.02F, 0.5, 0.1);
    assert_shown_as(0.001F, 0, 0.016, 0);
    assert_shown_as(3, -0.01F, 1, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_previews_keep_the_shape_and_the_grays),
        cmocka_unit_test(a_dim_photograph_is_brightened_but_a_black_one_is_not),
    };
    return RUN_TESTS(tests);
}
