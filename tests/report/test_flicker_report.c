#include "report/flicker_report.h"

#include "support/flicker_trial.h"

static double point(const json_t *evidence, const char *plot, const char *series, size_t index)
{
    const json_t *value =
        json_array_get(json_object_get(json_object_get(evidence, plot), series), index);
    return json_is_number(value) ? json_number_value(value) : NAN;
}

TEST(the_evidence_shows_the_tone_that_was_measured)
{
    /* 1 % at 30 Hz is -43.01 dB, weighted by -3 dB. */
    json_t *evidence = flicker_evidence(&trial_of(flickering_light(30, 0.01, 20, 2000))->result);
    const size_t at_30_hz = 236;
    assert_near(point(evidence, "spectrum", "hz", at_30_hz), 30, 0);
    assert_near(point(evidence, "spectrum", "raw_db", at_30_hz), -43.01, 0.02);
    assert_near(point(evidence, "spectrum", "weighted_db", at_30_hz), -46.01, 0.02);
    assert_near(point(evidence, "windows", "time_s", 9), 19, 0);
    assert_near(point(evidence, "windows", "flicker_db", 9), -46.01, 0.02);
    assert_near(point(evidence, "trace", "mean", 999), 1, 0.01);
    assert_near(point(evidence, "cycle", "level", 0), 1, 0.011);
    json_decref(evidence);
}

TEST(the_table_names_its_convention_and_asks_for_more_places)
{
    const struct flicker_options options = {.convention = FLICKER_VESA};
    const struct trial *trial =
        trial_with(flickering_light(10, depth_of_db(-55), 20, 2000), options);
    struct text out = {0};
    flicker_to_text(&trial->result, &trial->findings, &out);
    assert_contains(text_string(&out), "VESA: amplitude over mean");
    assert_contains(text_string(&out), "-46.99 dB");
    assert_contains(text_string(&out), "four more places");
    assert_contains(text_string(&out), "Verdict: PASS");
    text_free(&out);
}

TEST(figures_that_cannot_be_had_are_null)
{
    const struct trial *trial = trial_of(tones_level(0, 1, 1000));
    json_t *result = flicker_to_json(&trial->result, &trial->findings);
    const char *const keys[] = {
        "flicker_db",      "flicker_db_u95", "jeita_db",  "frequency_hz", "dominant_hz", "pwm_hz",
        "percent_flicker", "flicker_index",  "ieee_1789", "svm",          NULL};
    for (const char *const *key = keys; *key; key++) {
        assert_true(json_is_null(json_object_get(result, *key)));
    }
    assert_string_equal(json_string_value(json_object_get(result, "verdict")), "inconclusive");
    json_decref(result);
}

TEST(a_burst_that_the_mean_hides_is_shown)
{
    struct waveform light = flickering_light(10, depth_of_db(-80), 20, 2000);
    struct waveform first_window = light;
    first_window.count = 4000;
    tones_add_sine(&first_window, 15, depth_of_db(-30));
    const struct trial *trial = trial_of(light);
    assert_near(trial->result.worst_window_db, -30, 0.05);
    struct text out = {0};
    flicker_to_text(&trial->result, &trial->findings, &out);
    assert_contains(text_string(&out), "the worst is over the limit");
    text_free(&out);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_evidence_shows_the_tone_that_was_measured),
        cmocka_unit_test(the_table_names_its_convention_and_asks_for_more_places),
        cmocka_unit_test(figures_that_cannot_be_had_are_null),
        cmocka_unit_test(a_burst_that_the_mean_hides_is_shown),
    };
    return RUN_TESTS(tests);
}
