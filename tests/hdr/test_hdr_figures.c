#include "support/hdr_trial.h"

static struct hdr_trial trial;

static double value_of(enum hdr_criterion id)
{
    return trial_test(&trial, id)->figure.value;
}

TEST(luminance_tests_take_their_worst_reading)
{
    trial_start(&trial, 640, 0.04);
    trial_add_grays(&trial, "patch", "", 609, 1);
    trial_add_grays(&trial, "corner", "black", 0.09, 1);
    trial_add_grays(&trial, "contrast", "black", 0.064, 1);
    assert_int_equal(trial_judge(&trial, "600"), VERDICT_PASS);
    assert_near(value_of(HDR_PATCH), 609, 1e-9);
    assert_near(value_of(HDR_PATCH_STABILITY), 640.0 / 609, 1e-9);
    assert_near(value_of(HDR_CORNER_BLACK), 0.09, 1e-12);
    assert_near(value_of(HDR_CONTRAST), 10000, 1e-6);
    assert_near(value_of(HDR_STOPS50), log2(639 / 0.04), 1e-9);
    assert_near(value_of(HDR_RGB_FULL), 640, 1e-6);
    assert_near(value_of(HDR_CRUSH), 0.05, 1e-9);
    assert_near(value_of(HDR_SUBTITLE), 5, 1e-9);
    assert_near(value_of(HDR_P3), 100, 1e-6);
    trial_end(&trial);
}

TEST(a_black_of_zero_or_less_gives_infinite_ratios_that_pass)
{
    trial_start(&trial, 640, 0);
    trial_replace(&trial, "contrast", "black", -0.0002, 2);
    assert_int_equal(trial_judge(&trial, "600"), VERDICT_PASS);
    assert_true(isinf(value_of(HDR_CONTRAST)) && isinf(value_of(HDR_STOPS5)));
    assert_near(value_of(HDR_VS_SDR), 1, 0);

    trial_replace(&trial, "hdr_mode", "black", 0.01, 1);
    assert_int_equal(trial_judge(&trial, "600"), VERDICT_FAIL);
    assert_true(value_of(HDR_VS_SDR) < 0.06);
    trial_end(&trial);
}

TEST(an_unresolved_sdr_black_equals_any_within_the_floor)
{
    static const double BLACKS[][2] = {
        {0, 5e-5}, {-5e-5, 5e-5}, {1e-5, 4e-4}, {5e-5, 0}, {0, 5.1e-4}};
    for (size_t i = 0; i < sizeof BLACKS / sizeof BLACKS[0]; i++) {
        trial_start(&trial, 640, 0);
        trial_replace(&trial, "sdr_mode", "white", 200, 1);
        trial_replace(&trial, "hdr_mode", "white", 200, 1);
        trial_replace(&trial, "sdr_mode", "black", BLACKS[i][0], 1);
        trial_replace(&trial, "hdr_mode", "black", BLACKS[i][1], 1);
        assert_int_equal(trial_judge(&trial, "600"), VERDICT_PASS);
        assert_near(value_of(HDR_VS_SDR), fmin(1, 5e-4 / BLACKS[i][1]), 1e-9);
        trial_end(&trial);
    }
}

TEST(a_trace_of_meter_noise_is_no_light)
{
    trial_start(&trial, 640, 0);
    trial_replace(&trial, "contrast", "white", 5e-5, 2);
    trial_replace(&trial, "hdr_mode", "white", 5e-5, 1);
    trial_replace(&trial, "crush", "0", 0, 1);
    trial_replace(&trial, "crush", "0.05", 5e-5, 1);
    trial_replace(&trial, "subtitle", "on", 5e-5, 1);
    trial_replace(&trial, "subtitle", "off", 5e-5, 1);
    trial_judge(&trial, "600");
    assert_int_equal(trial_test(&trial, HDR_CONTRAST)->verdict, VERDICT_FAIL);
    assert_int_equal(trial_test(&trial, HDR_CRUSH)->verdict, VERDICT_FAIL);
    assert_int_equal(trial_test(&trial, HDR_VS_SDR)->verdict, VERDICT_INCONCLUSIVE);
    assert_int_equal(trial_test(&trial, HDR_SUBTITLE)->verdict, VERDICT_INCONCLUSIVE);
    trial_end(&trial);
}

TEST(stops_without_a_checkerboard_have_no_readings)
{
    trial_start(&trial, 640, 0.04);
    trial_keep(&trial, "checker50", NULL, 0);
    trial_keep(&trial, "checker5", NULL, 0);
    assert_int_equal(trial_judge(&trial, "600"), VERDICT_INCONCLUSIVE);
    assert_int_equal(trial_test(&trial, HDR_STOPS50)->readings, 0);
    assert_int_equal(trial_test(&trial, HDR_STOPS5)->readings, 0);
    trial_end(&trial);
}

TEST(a_meter_that_saw_no_light_passes_no_ratio)
{
    static const enum hdr_criterion IDS[] = {HDR_PATCH_STABILITY, HDR_STOPS50, HDR_CONTRAST,
                                             HDR_BT709,           HDR_VS_SDR,  HDR_CRUSH,
                                             HDR_SUBTITLE};
    trial_start(&trial, 640, 0);
    for (size_t i = 0; i < trial.count; i++) {
        trial.rows[i].X = trial.rows[i].Y = trial.rows[i].Z = 0;
    }
    assert_int_equal(trial_judge(&trial, "600"), VERDICT_FAIL);
    for (size_t i = 0; i < sizeof IDS / sizeof IDS[0]; i++) {
        const struct hdr_test *test = trial_test(&trial, IDS[i]);
        assert_true(test->verdict == VERDICT_FAIL ||
                    (test->verdict == VERDICT_INCONCLUSIVE && *test->lack));
    }
    trial_end(&trial);
}

TEST(a_value_on_its_limit_passes_only_where_the_standard_allows_it)
{
    trial_start(&trial, 400, 0.0005);
    trial_judge(&trial, "tb400");
    assert_int_equal(trial_test(&trial, HDR_CHECKER_BLACK)->verdict, VERDICT_PASS);
    assert_int_equal(trial_test(&trial, HDR_RGB_PATCH)->verdict, VERDICT_PASS);
    assert_int_equal(trial_test(&trial, HDR_PATCH)->verdict, VERDICT_FAIL);
    trial_end(&trial);
}

TEST(tracking_judges_each_level_of_its_range_by_its_band)
{
    const double per_code = 720.0 / 1023;
    trial_start(&trial, 640, 0.04);
    trial_add_coded(&trial, "tracking", "", 340, 360);
    trial_add_coded(&trial, "tracking", "", 664, 646); /* 390 cd/m²: over half of the tier. */
    trial_add_coded(&trial, "tracking", "", 844, 700);
    assert_int_equal(trial_judge(&trial, "600"), VERDICT_PASS);
    assert_near(value_of(HDR_TRACKING), 18 * per_code / 15, 1e-4);
    trial.options.revision = HDR_CTS_1_1;
    assert_int_equal(trial_judge(&trial, "600"), VERDICT_PASS);
    assert_near(value_of(HDR_TRACKING), 20 * per_code / 20, 1e-4);
    trial_end(&trial);
}

TEST(each_colour_set_is_judged_alone_and_without_intensity)
{
    trial_start(&trial, 640, 0.04);
    trial_add_coded(&trial, "color", "100", 500, 400);
    assert_int_equal(trial_judge(&trial, "600"), VERDICT_PASS);
    assert_near(value_of(HDR_COLOR), 0, 1e-3);
    trial_add_coded(&trial, "colour", "200 cd/m²", 500, 500)->r = 560;
    assert_int_equal(trial_judge(&trial, "600"), VERDICT_FAIL);
    assert_contains(trial.result.failures.items[0], "white of 200");
    trial_end(&trial);
}

TEST(the_narrower_set_of_primaries_counts)
{
    static const char *const NAMES[] = {"red", "green", "blue"};
    trial_start(&trial, 640, 0.04);
    trial_keep(&trial, "primaries_full", NULL, 0);
    for (size_t i = 0; i < 3; i++) {
        const struct rgb light = {640 * (i == 0), 640 * (i == 1), 640 * (i == 2)};
        trial_add(&trial, "primaries_full", NAMES[i], gamut_to_xyz(&GAMUT_BT709, light));
    }
    assert_int_equal(trial_judge(&trial, "600"), VERDICT_FAIL);
    assert_near(value_of(HDR_P3), 100 * 0.064892 / 0.081480,
                0.01); /* The triangles' areas in u'v'. */
    assert_contains(trial.result.failures.items[0], "full screen");
    trial_end(&trial);
}

TEST(a_level_that_falls_is_crushed_however_it_is_spelt)
{
    trial_start(&trial, 640, 0.04);
    trial_keep(&trial, "crush", "0.1", 0);
    trial_add_grays(&trial, "crush", "0,10 nits", 0.08, 1);
    assert_int_equal(trial_judge(&trial, "600"), VERDICT_FAIL);
    assert_near(value_of(HDR_CRUSH), -0.01, 1e-9);
    trial_end(&trial);
}

TEST(the_uncertainty_is_the_profiles_or_else_the_standards)
{
    trial_start(&trial, 610, 0.04);
    trial_judge(&trial, "600");
    assert_near(trial_test(&trial, HDR_PATCH)->figure.u95, 12.2, 1e-9);
    assert_near(trial_test(&trial, HDR_CORNER_BLACK)->figure.u95, 0.04 * 0.05, 1e-12);
    assert_true(trial_test(&trial, HDR_PATCH)->is_marginal);
    assert_contains(trial_finding(&trial, FINDING_MARGINAL), "610.0 ± 12.2");

    struct calibration profile = calibration_blank();
    profile.kind = CALIBRATION_COLORIMETER;
    profile.u95_percent = 1;
    trial.options.colorimeter = &profile;
    trial_judge(&trial, "600");
    assert_near(trial_test(&trial, HDR_PATCH)->figure.u95, 6.1, 1e-9);
    assert_near(trial_test(&trial, HDR_CONTRAST)->figure.u95, 610 / 0.04 * hypot(0.01, 0.0125),
                1e-6);
    assert_false(trial_test(&trial, HDR_PATCH)->is_marginal);
    trial_end(&trial);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(luminance_tests_take_their_worst_reading),
        cmocka_unit_test(a_black_of_zero_or_less_gives_infinite_ratios_that_pass),
        cmocka_unit_test(an_unresolved_sdr_black_equals_any_within_the_floor),
        cmocka_unit_test(a_trace_of_meter_noise_is_no_light),
        cmocka_unit_test(stops_without_a_checkerboard_have_no_readings),
        cmocka_unit_test(a_meter_that_saw_no_light_passes_no_ratio),
        cmocka_unit_test(a_value_on_its_limit_passes_only_where_the_standard_allows_it),
        cmocka_unit_test(tracking_judges_each_level_of_its_range_by_its_band),
        cmocka_unit_test(each_colour_set_is_judged_alone_and_without_intensity),
        cmocka_unit_test(the_narrower_set_of_primaries_counts),
        cmocka_unit_test(a_level_that_falls_is_crushed_however_it_is_spelt),
        cmocka_unit_test(the_uncertainty_is_the_profiles_or_else_the_standards),
    };
    return RUN_TESTS(tests);
}
