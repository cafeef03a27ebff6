#include "support/flicker_trial.h"

TEST(a_sine_reads_its_closed_form_across_the_band)
{
    const double weights[][2] = {{3, 1},      {11.23, 1},      {25, 0.854},
                                 {40, 0.501}, {57.5, 0.07025}, {65, 0.01}};
    for (size_t i = 0; i < 6; i++) {
        const double want_db = 20 * log10(weights[i][1] * 0.02) - 3.0103;
        const struct flicker_result *result =
            &trial_of(flickering_light(weights[i][0], 0.02, 20, 4410))->result;
        assert_near(result->jeita_db.value, want_db, 0.02);
        assert_near(result->frequency_hz, weights[i][0], 0.005);
        assert_int_equal(result->windows.count, 10);
        assert_int_equal(result->verdict, want_db > -50 ? VERDICT_FAIL : VERDICT_PASS);
    }
}

TEST(the_sample_rate_does_not_matter)
{
    const double rates_hz[] = {150, 999.7, 1001, 22050, 140000};
    for (size_t i = 0; i < 5; i++) {
        const struct trial *trial =
            trial_of(flickering_light(12.3, depth_of_db(-45), 4, rates_hz[i]));
        assert_near(trial->result.jeita_db.value, -45, 0.05);
        assert_near(trial->result.periodic.dominant_hz, 12.3, 0.005);
    }
}

TEST(the_peak_is_picked_after_weighting)
{
    struct waveform light = flickering_light(14, depth_of_db(-47), 20, 2000);
    tones_add_sine(&light, 59, 0.1);
    assert_near(trial_of(light)->result.frequency_hz, 14, 0.01);
}

TEST(strong_tones_outside_the_band_do_not_leak_in)
{
    const double outside_hz[] = {1, 2.5, 2.8, 100, 510, 4012};
    for (size_t i = 0; i < 6; i++) {
        struct waveform light = flickering_light(17, depth_of_db(-70), 4, 10000);
        tones_add_sine(&light, outside_hz[i], outside_hz[i] < 3 ? 0.08 : 0.9);
        assert_near(trial_of(light)->result.jeita_db.value, -70, 0.1);
    }
}

TEST(dark_is_subtracted_and_the_convention_leaves_the_verdict)
{
    const struct flicker_options options = {.dark = 0.5, .convention = FLICKER_VESA};
    const struct flicker_result *result =
        &trial_with(flickering_light(10, 0.5 * depth_of_db(-51), 20, 1000), options)->result;
    assert_near(result->jeita_db.value, -51, 0.02);
    assert_near(result->flicker_db.value, -47.99, 0.02);
    assert_near(result->limit_db, -46.99, 0.001);
    assert_int_equal(result->verdict, VERDICT_PASS);
}

TEST(the_interval_holds_the_truth_about_95_times_in_100)
{
    unsigned held = 0;
    for (unsigned seed = 2; seed < 42; seed++) {
        struct waveform light = flickering_light(13.1, depth_of_db(-55), 20, 400);
        tones_add_noise(&light, 0.003, seed);
        const struct figure level = trial_of(light)->result.jeita_db;
        held += fabs(level.value + 55) <= level.u95;
        assert_true(level.u95 < 1.2);
    }
    assert_in_range(held, 35, 40);
}

TEST(the_noise_figure_is_what_noise_alone_reads)
{
    struct waveform light = tones_level(1, 100, 1000);
    tones_add_noise(&light, 0.01, 1);
    const struct flicker_result *result = &trial_of(light)->result;
    assert_near(result->noise_db, result->jeita_db.value, 0.7);
    assert_int_equal(result->verdict, VERDICT_PASS);
    assert_true(isnan(result->periodic.dominant_hz));
}

TEST(two_slow_tones_do_not_leak_in)
{
    struct waveform light = flickering_light(1, 0.05, 20, 1000);
    tones_add_sine(&light, 2.2, 0.05);
    assert_true(trial_of(light)->result.jeita_db.value < -70);
}

TEST(a_labs_limit_is_on_the_jeita_scale)
{
    struct limit_override item = {"flicker.limit_db", -56};
    const struct limits limits = {.items = &item, .count = 1};
    const struct flicker_options options = {.convention = FLICKER_VESA, .limits = &limits};
    const struct trial *trial =
        trial_with(flickering_light(12, depth_of_db(-54), 21, 1000), options);
    assert_int_equal(trial->result.verdict, VERDICT_FAIL);
    assert_near(trial->result.limit_db, -52.99, 0.001);
    assert_int_equal(trial->findings.items[0].code, FINDING_OVERRIDDEN);
    assert_contains(trial->findings.items[0].message, "flicker.limit_db to -56 in place of -50");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sine_reads_its_closed_form_across_the_band),
        cmocka_unit_test(the_sample_rate_does_not_matter),
        cmocka_unit_test(the_peak_is_picked_after_weighting),
        cmocka_unit_test(strong_tones_outside_the_band_do_not_leak_in),
        cmocka_unit_test(dark_is_subtracted_and_the_convention_leaves_the_verdict),
        cmocka_unit_test(the_interval_holds_the_truth_about_95_times_in_100),
        cmocka_unit_test(the_noise_figure_is_what_noise_alone_reads),
        cmocka_unit_test(two_slow_tones_do_not_leak_in),
        cmocka_unit_test(a_labs_limit_is_on_the_jeita_scale),
    };
    return RUN_TESTS(tests);
}
