#include "report/jitter_report.h"
#include "support/jitter_trial.h"

TEST(a_failure_shows_its_figures_and_cells)
{
    struct jitter_trial trial = jitter_try(pulled_down_shot(), 24);
    json_t *json = jitter_to_json(&trial.result, &trial.findings);
    const double codes = 187 * (pow(1.2, 1 / 2.2) - pow(0.8, 1 / 2.2));
    assert_near(json_number_value(json_object_get(json, "code_range")), round(codes), 0);
    assert_int_equal(json_integer_value(json_object_get(json, "code_range_limit")), 2);
    assert_int_equal(json_array_size(json_object_get(json, "fault_cells")), 8);
    assert_true(json_is_null(json_object_get(json, "pair_cells_over")));
    json_decref(json);

    json_t *evidence = jitter_evidence(&trial.result);
    json_t *frames = json_array_get(json_object_get(evidence, "frames"), 0);
    assert_int_equal(json_integer_value(json_array_get(json_object_get(frames, "cell"), 0)), 7);
    assert_near(json_number_value(json_array_get(json_object_get(frames, "duration_ms"), 0)),
                2000.0 / 60, 0.2);
    json_decref(evidence);

    struct text text = {0};
    jitter_to_text(&trial.result, &trial.findings, &text);
    assert_contains(text_string(&text), "3:2 pull-down");
    assert_contains(text_string(&text), "169!  203!");
    text_free(&text);
    jitter_trial_free(&trial);
}

TEST(without_the_pattern_the_figures_are_null)
{
    struct jitter_shot shot = steady_shot(60);
    shot.box.has_bars = true;
    struct jitter_trial trial = jitter_try(shot, 60);
    json_t *json = jitter_to_json(&trial.result, &trial.findings);
    const char *keys[] = {"code_range", "code_range_raw", "jitter_ms", "cadence", "seam_cells"};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        assert_true(json_is_null(json_object_get(json, keys[i])));
    }
    json_decref(json);
    jitter_trial_free(&trial);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_failure_shows_its_figures_and_cells),
        cmocka_unit_test(without_the_pattern_the_figures_are_null),
    };
    return RUN_TESTS(tests);
}
