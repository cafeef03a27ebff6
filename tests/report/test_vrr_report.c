#include "report/vrr_report.h"
#include "support/check.h"

static const struct findings NO_FINDINGS = {0};

TEST(an_inconclusive_result_answers_null)
{
    const struct vrr_result result = {.verdict = VERDICT_INCONCLUSIVE, .median_hz = FIGURE_UNKNOWN};
    json_t *json = vrr_to_json(&result, &NO_FINDINGS);
    assert_true(json_is_null(json_object_get(json, "variable")));
    assert_true(json_is_null(json_object_get(json, "frames")));
    assert_true(json_is_null(json_object_get(json, "median_hz")));
    assert_true(json_is_null(json_object_get(json, "mark")));
    json_decref(json);
}

TEST(a_fixed_rate_is_told_with_its_uncertainty)
{
    const struct vrr_result result = {
        .verdict = VERDICT_FAIL, .mark = VRR_MARK_DIP, .frames = 719, .median_hz = {144, 0.02}};
    json_t *json = vrr_to_json(&result, &NO_FINDINGS);
    assert_true(json_is_false(json_object_get(json, "variable")));
    assert_string_equal(json_string_value(json_object_get(json, "mark")), "dip");
    json_decref(json);

    struct text text = {0};
    vrr_to_text(&result, &NO_FINDINGS, &text);
    assert_contains(text_string(&text), "144.00 ± 0.02 Hz");
    assert_contains(text_string(&text), "FAIL");
    text_free(&text);
}

TEST(late_marks_keep_their_microseconds)
{
    const struct vrr_result result = {
        .evidence = {.marks_s = (double[]){300.123456}, .mark_count = 1}};
    json_t *json = vrr_evidence(&result);
    const json_t *marks = json_object_get(json_object_get(json, "excerpt"), "marks_s");
    assert_near(json_number_value(json_array_get(marks, 0)), 300.123456, 1e-7);
    json_decref(json);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_inconclusive_result_answers_null),
        cmocka_unit_test(a_fixed_rate_is_told_with_its_uncertainty),
        cmocka_unit_test(late_marks_keep_their_microseconds),
    };
    return RUN_TESTS(tests);
}
