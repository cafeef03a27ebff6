#include "sim/hdr_light.h"
#include "support/check.h"

static struct panel exact_panel(void)
{
    return (struct panel){.black = 1e-3,
                          .peak_cd_m2 = 1000,
                          .full_screen_cd_m2 = 600,
                          .dimming = 0.05,
                          .gamut = GAMUT_P3};
}

static double luminance(const struct panel *panel, struct hdr_scene scene)
{
    return hdr_light(panel, &scene).Y;
}

TEST(a_panel_without_errors_gives_its_target_up_to_its_peak)
{
    const struct panel panel = exact_panel();
    assert_near(luminance(&panel, (struct hdr_scene){.target = xyz_from_xy(XY_D65, 200)}), 200,
                1e-6);
    struct hdr_scene white = {.target = xyz_from_xy(XY_D65, 4000), .is_full_screen = true};
    assert_near(luminance(&panel, white), 1000, 1e-6);
    white.shown_s = 1e5;
    assert_near(luminance(&panel, white), 0.97 * 600, 1e-6);
}

TEST(black_is_a_share_of_the_backlight_that_the_picture_needs)
{
    struct panel panel = exact_panel();
    assert_near(luminance(&panel, (struct hdr_scene){.elsewhere_cd_m2 = 800}), 0.8, 1e-9);
    panel.dims_locally = true;
    assert_near(luminance(&panel, (struct hdr_scene){.elsewhere_cd_m2 = 800}), 0.05, 1e-9);
    assert_near(luminance(&panel, (struct hdr_scene){.nearby_cd_m2 = 800}), 0.8, 1e-9);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_panel_without_errors_gives_its_target_up_to_its_peak),
        cmocka_unit_test(black_is_a_share_of_the_backlight_that_the_picture_needs),
    };
    return RUN_TESTS(tests);
}
