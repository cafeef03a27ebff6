#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "sim/rig.h"
#include "support/check.h"

static struct rig rig_of(size_t preset)
{
    return (struct rig){.preset = &PRESETS[preset], .seed = 1};
}

static struct show show_of(size_t preset, const char *capture, double seconds)
{
    const struct rig rig = rig_of(preset);
    struct show show = {0};
    struct error error;
    assert_succeeds(rig_show(&rig, capture, seconds, &show, &error), &error);
    return show;
}

static void assert_steady_at(size_t preset, const char *capture, double hz)
{
    struct show show = show_of(preset, capture, 1);
    assert_near(1 / show.refreshes[show.count - 1].duration_s, hz, 1e-3);
    show_free(&show);
}

TEST(slow_content_is_repeated_as_few_times_as_the_range_allows)
{
    assert_steady_at(PRESET_GOOD_IPS, "flicker/static-23.976-center", 47.952);
    assert_steady_at(PRESET_GOOD_IPS, "flicker/static-25-top-left", 50);
    assert_steady_at(PRESET_GOOD_IPS, "flicker/static-47.952-center", 47.952);
    assert_steady_at(PRESET_FLICKERING_VA, "flicker/static-min-center", 40);
}

static void assert_steps_ms(size_t preset, double increase_ms, double decrease_ms)
{
    struct show show = show_of(preset, "flicker/square-center", 2);
    double longer_ms = 0;
    double shorter_ms = 0;
    for (size_t i = 1; i < show.count; i++) {
        const double step_s = show.refreshes[i].duration_s - show.refreshes[i - 1].duration_s;
        longer_ms = fmax(longer_ms, 1e3 * step_s);
        shorter_ms = fmax(shorter_ms, -1e3 * step_s);
    }
    assert_near(longer_ms, increase_ms, 1e-6);
    assert_near(shorter_ms, decrease_ms, 1e-6);
    show_free(&show);
}

TEST(the_source_keeps_to_the_tolerances_of_a_panel_that_has_them)
{
    const double whole_ms = 1e3 / 40 - 1e3 / 165;
    assert_steps_ms(PRESET_GOOD_IPS, PANEL_GOOD_IPS.increase_ms, PANEL_GOOD_IPS.decrease_ms);
    assert_steps_ms(PRESET_FLICKERING_VA, whole_ms, whole_ms);
}

TEST(every_show_lasts_as_long_as_asked)
{
    static const char *const CAPTURES[] = {"flicker/random-center", "vrr/hdr", "g2g/loop",
                                           "g2g/63-191", "hdr/rise"};
    for (size_t preset = 0; preset < PRESET_COUNT; preset++) {
        for (size_t i = 0; i < COUNT_OF(CAPTURES); i++) {
            struct show show = show_of(preset, CAPTURES[i], 613);
            assert_true(show.duration_s >= 613);
            show_free(&show);
        }
    }
}

static double luminance(size_t preset, const char *capture)
{
    const struct rig rig = rig_of(preset);
    struct xyz light;
    struct error error;
    assert_succeeds(rig_color(&rig, capture, &light, &error), &error);
    return light.Y;
}

TEST(the_oled_limits_a_flash_and_the_mini_led_dims_a_far_zone)
{
    assert_near(luminance(PRESET_OLED, "hdr/patch/white"), 560, 3);
    assert_near(luminance(PRESET_OLED, "hdr/flash/white"), 340, 2);
    assert_near(luminance(PRESET_OLED, "hdr/checker/black"), 0, 0);
    assert_near(luminance(PRESET_MINI_LED, "hdr/checker/black"), 500.0 / 1200, 0.005);
    assert_near(luminance(PRESET_MINI_LED, "hdr/corner/black"), 0.01 * 1180 / 1200, 1e-4);
}

static bool photographs_match(unsigned first_seed, unsigned second_seed)
{
    uint8_t *bytes[2] = {0};
    size_t sizes[2] = {0};
    for (size_t i = 0; i < 2; i++) {
        const struct rig rig = {PRESETS, i ? second_seed : first_seed, .megapixels = 0.02};
        struct error error;
        assert_succeeds(rig_photograph(&rig, "jitter/24-a", &bytes[i], &sizes[i], &error), &error);
    }
    const bool match = sizes[0] == sizes[1] && memcmp(bytes[0], bytes[1], sizes[0]) == 0;
    free(bytes[0]);
    free(bytes[1]);
    return match;
}

TEST(the_seed_alone_decides_the_noise)
{
    assert_true(photographs_match(5, 5));
    assert_false(photographs_match(5, 6));
}

TEST(a_name_that_it_cannot_show_is_refused)
{
    static const char *const NAMES[] = {"",
                                        "flicker/static-240",
                                        "g2g/0-256",
                                        "g2g/7",
                                        "jitter/2",
                                        "hdr/corner",
                                        "hdr/color/50",
                                        "hdr/tracking/nan",
                                        "cmr/leading",
                                        "cmr/leading1_0ppf_0_255"};
    const struct rig rig = rig_of(PRESET_GOOD_IPS);
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        struct show show = {0};
        struct xyz light;
        struct moving_edge edge;
        uint8_t *bytes = NULL;
        size_t size = 0;
        struct error error;
        assert_false(rig_show(&rig, NAMES[i], 1, &show, &error));
        assert_false(rig_color(&rig, NAMES[i], &light, &error));
        assert_false(rig_edge(NAMES[i], &edge, &error));
        assert_false(rig_photograph(&rig, NAMES[i], &bytes, &size, &error));
        assert_contains(error.message, "such as");
        show_free(&show);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(slow_content_is_repeated_as_few_times_as_the_range_allows),
        cmocka_unit_test(the_source_keeps_to_the_tolerances_of_a_panel_that_has_them),
        cmocka_unit_test(every_show_lasts_as_long_as_asked),
        cmocka_unit_test(the_oled_limits_a_flash_and_the_mini_led_dims_a_far_zone),
        cmocka_unit_test(the_seed_alone_decides_the_noise),
        cmocka_unit_test(a_name_that_it_cannot_show_is_refused),
    };
    return RUN_TESTS(tests);
}
