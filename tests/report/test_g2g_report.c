#include "report/g2g_report.h"

#include "support/g2g_trial.h"

static struct g2g_result result;
static struct findings findings;

static bool load(void *context, size_t index, struct waveform *light, struct error *error)
{
    (void)context, (void)index, (void)error;
    struct panel panel = TRIAL_PANEL;
    panel.overdrive = 0.15;
    *light = trial_pair(&TRIAL_PROBE, &panel, (struct g2g_pair){63, 191}, 20);
    return true;
}

static void measure(void)
{
    const struct g2g_pair_source source = {&(struct g2g_pair){63, 191}, 1, load, NULL};
    struct error error;
    g2g_result_free(&result);
    assert_succeeds(g2g_measure_pairs(&source, &(struct g2g_options){.revision = CTS_1_0}, &result,
                                      &findings, &error),
                    &error);
}

TEST(json_has_every_row_with_null_and_a_note_for_what_is_absent)
{
    measure();
    json_t *json = g2g_to_json(&result, &findings);
    assert_string_equal(json_string_value(json_object_get(json, "cts")), "1.0");
    assert_true(json_is_null(json_object_get(json, "average_ms")));
    const json_t *rows = json_object_get(json, "transitions");
    assert_int_equal(json_array_size(rows), 20);
    size_t i;
    json_t *row;
    json_array_foreach (rows, i, row) {
        const bool is_absent = json_integer_value(json_object_get(row, "repeats")) == 0;
        assert_int_equal(json_is_null(json_object_get(row, "response_ms")), is_absent);
        assert_int_equal(json_is_string(json_object_get(row, "note")), is_absent);
    }
    json_decref(json);
}

static double number_at(const json_t *evidence, const char *key, size_t index)
{
    return json_number_value(json_array_get(json_object_get(evidence, key), index));
}

TEST(evidence_of_a_fall_runs_from_0_to_100_through_its_marks)
{
    measure();
    json_t *evidence = g2g_transition_evidence(trial_row(&result, 191, 63));
    const size_t count = json_array_size(json_object_get(evidence, "time_ms"));
    const double t90_ms = json_number_value(json_object_get(evidence, "t90_ms"));
    assert_int_equal(json_array_size(json_object_get(evidence, "repeats")), 20);
    assert_near(number_at(evidence, "mean", 0), 0, 0.5);
    assert_near(number_at(evidence, "mean", count - 1), 100, 0.5);
    assert_near(number_at(evidence, "raw", count - 1), 100, 1);
    for (size_t i = 0; i < count; i++) {
        const double time_ms = number_at(evidence, "time_ms", i);
        if (fabs(time_ms) > 0.05 && fabs(time_ms - t90_ms) > 0.05) {
            assert_int_equal(number_at(evidence, "mean", i) > 10, time_ms > 0);
            assert_int_equal(number_at(evidence, "mean", i) > 90, time_ms > t90_ms);
        }
    }
    json_decref(evidence);

    evidence = g2g_transition_evidence(trial_row(&result, 0, 63));
    assert_int_equal(json_array_size(json_object_get(evidence, "mean")), 0);
    assert_true(json_is_null(json_object_get(evidence, "t10_ms")));
    json_decref(evidence);
}

TEST(text_shows_the_matrices_and_names_what_fails)
{
    measure();
    struct text out = {0};
    g2g_to_text(&result, &(struct cmr_estimate){0}, &findings, &out);
    assert_contains(text_string(&out), "Time from 10 to 90 %");
    assert_contains(text_string(&out), "63 to 191");
    assert_contains(text_string(&out), "limit 20");
    assert_contains(text_string(&out), "FAIL");
    text_free(&out);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(json_has_every_row_with_null_and_a_note_for_what_is_absent),
        cmocka_unit_test(evidence_of_a_fall_runs_from_0_to_100_through_its_marks),
        cmocka_unit_test(text_shows_the_matrices_and_names_what_fails),
    };
    const int failures = RUN_TESTS(tests);
    g2g_result_free(&result);
    findings_free(&findings);
    return failures;
}
