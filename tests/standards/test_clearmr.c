#include <math.h>

#include "standards/clearmr.h"
#include "support/check.h"

TEST(speeds_are_those_of_the_slides_table)
{
    static const struct {
        double hz;
        unsigned hres, vres;
        double ppf;
        unsigned floor, ceiling;
    } ROWS[] = {
        {60, 1920, 1080, 7.830, 7, 8},
        {60, 3840, 2160, 15.660, 15, 16},
        {120, 1920, 1080, 3.915, 3, 4},
        {120, 3840, 2160, 7.830, 7, 8},
    };
    for (size_t i = 0; i < sizeof ROWS / sizeof *ROWS; i++) {
        const double ppf = clearmr_exact_ppf(ROWS[i].hres, ROWS[i].vres, ROWS[i].hz);
        const struct clearmr_speeds speeds = clearmr_whole_ppfs(ppf);
        assert_near(ppf, ROWS[i].ppf, 0.0005);
        assert_int_equal(speeds.count, 2);
        assert_int_equal(speeds.ppf[0], ROWS[i].floor);
        assert_int_equal(speeds.ppf[1], ROWS[i].ceiling);
    }
}

TEST(a_whole_speed_or_one_under_1_is_recorded_once)
{
    assert_int_equal(clearmr_whole_ppfs(0.979).count, 1);
    assert_int_equal(clearmr_whole_ppfs(0.979).ppf[0], 1);
    assert_int_equal(clearmr_whole_ppfs(3).count, 1);
    assert_int_equal(clearmr_whole_ppfs(3).ppf[0], 3);
}

TEST(magnifications_are_those_of_the_slides_table)
{
    static const struct {
        double diagonal_in;
        unsigned hres, vres;
        double px_per_cm, ideal, least;
    } ROWS[] = {
        {27, 1920, 1080, 32.122, 15.566, 13.23},
        {34, 3840, 1440, 47.489, 10.529, 8.95},
        {13.3, 2560, 1600, 89.363, 5.595, 4.76},
        {15.6, 3840, 2160, 111.191, 4.497, 3.82},
    };
    for (size_t i = 0; i < sizeof ROWS / sizeof *ROWS; i++) {
        const double ideal =
            clearmr_ideal_magnification(ROWS[i].hres, ROWS[i].vres, ROWS[i].diagonal_in, 500);
        assert_near(clearmr_display_px_per_cm(ROWS[i].hres, ROWS[i].vres, ROWS[i].diagonal_in),
                    ROWS[i].px_per_cm, 0.0005);
        assert_near(ideal, ROWS[i].ideal, 0.0005);
        assert_near(CLEARMR_MIN_MAGNIFICATION_SHARE * ideal, ROWS[i].least, 0.005);
    }
}

TEST(the_slides_example_uses_41_frames)
{
    assert_int_equal(clearmr_frames_per_refresh(10000, 239.76), 41);
    assert_int_equal(clearmr_frames_per_refresh(10000, 250), 40);
}

TEST(cmr_is_clear_over_blurry_pixels)
{
    assert_near(clearmr_viewed_px(1080), 283.463, 0.0005);
    assert_near(clearmr_cmr_of_width(283.463 / 2, 1080), 100, 0.001);
}

TEST(a_tier_includes_its_floor)
{
    const struct clearmr_limits limits = clearmr_limits(NULL);
    assert_int_equal(clearmr_tier_of(&limits, NAN), 0);
    assert_int_equal(clearmr_tier_of(&limits, 2499.9), 0);
    for (unsigned tier = 3000; tier <= 13000; tier += 1000) {
        assert_int_equal(clearmr_tier_of(&limits, tier - 500), tier);
        assert_int_equal(clearmr_tier_of(&limits, tier + 499.9), tier);
    }
    assert_int_equal(clearmr_tier_of(&limits, 14000), 15000);
    assert_int_equal(clearmr_tier_of(&limits, 19499), 18000);
    assert_int_equal(clearmr_tier_of(&limits, 30000), 21000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(speeds_are_those_of_the_slides_table),
        cmocka_unit_test(a_whole_speed_or_one_under_1_is_recorded_once),
        cmocka_unit_test(magnifications_are_those_of_the_slides_table),
        cmocka_unit_test(the_slides_example_uses_41_frames),
        cmocka_unit_test(cmr_is_clear_over_blurry_pixels),
        cmocka_unit_test(a_tier_includes_its_floor),
    };
    return RUN_TESTS(tests);
}
