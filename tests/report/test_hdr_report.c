#include "report/hdr_report.h"
#include "support/hdr_trial.h"

static struct hdr_trial trial;

TEST(the_json_gives_the_next_tiers_shortfalls)
{
    trial_start(&trial, 1100, 0.01);
    trial_replace(&trial, "long", "", 450, 30);
    trial_replace(&trial, "contrast", "black", 0, 2);
    trial_judge(&trial, NULL);
    json_t *json = hdr_to_json(&trial.result, &trial.findings);
    const char *tier, *next, *name;
    double margin;
    require(json_unpack(json, "{s:s, s:n, s:{s:s, s:[{s:s, s:F}!]}}", "tier", &tier, "bit_depth",
                        "next_tier", "tier", &next, "shortfalls", "name", &name, "margin",
                        &margin) == 0);
    assert_string_equal(tier, "600");
    assert_string_equal(next, "1000");
    assert_string_equal(name, "long");
    assert_near(margin, -150, 1e-9);
    assert_int_equal(json_array_size(json_object_get(json, "ladder")), HDR_TIER_COUNT);
    assert_int_equal(json_array_size(json_object_get(json, "readings")), trial.count);

    const size_t place = (size_t)(trial_test(&trial, HDR_CONTRAST) - trial.result.judged->tests);
    const json_t *contrast = json_array_get(json_object_get(json, "tests"), place);
    assert_true(json_is_null(json_object_get(contrast, "value")));
    assert_true(json_is_true(json_object_get(contrast, "infinite")));
    json_decref(json);
    trial_end(&trial);
}

TEST(the_text_marks_provisional_and_overridden_limits)
{
    struct limit_override items[] = {{"displayhdr-1.2.600.long", 400}};
    trial_start(&trial, 640, 0.04);
    trial.options.limits = &(struct limits){.items = items, .count = 1};
    trial.options.bit_depth = "only 8";
    trial_judge(&trial, NULL);
    struct text text = {0};
    hdr_to_text(&trial.result, &trial.findings, &text);
    assert_contains(text_string(&text), "above 400 †");
    assert_contains(text_string(&text), "below 8 *");
    assert_contains(text_string(&text), "by eye: only 8");
    assert_contains(text_string(&text), "short by 360.0 cd/m²");
    assert_contains(text_string(&text), "Verdict: PASS");
    text_free(&text);
    trial_end(&trial);
}

TEST(the_evidence_holds_what_was_measured)
{
    trial_start(&trial, 640, 0.04);
    trial_keep(&trial, "primaries_full", "red", 0);
    trial_keep(&trial, "flash", NULL, 0);
    trial_judge(&trial, "600");
    json_t *json = hdr_evidence(&trial.result);
    double u, v, limit;
    require(json_unpack(json, "{s:{s:[[F, F]], s:n}, s:[{s:F}, {}!]}", "gamut", "patch", &u, &v,
                        "full", "over_time", "limit", &limit) == 0);
    assert_near(u, 4 * 0.68 / (3 - 2 * 0.68 + 12 * 0.32), 1e-5);
    assert_near(v, 9 * 0.32 / (3 - 2 * 0.68 + 12 * 0.32), 1e-5);
    assert_near(limit, 600, 0);
    const json_t *ramp = json_object_get(json, "tracking");
    assert_near(json_number_value(json_object_get(json_array_get(ramp, 0), "limit")), 20, 0);
    assert_true(
        json_is_null(json_object_get(json_array_get(ramp, json_array_size(ramp) - 1), "limit")));
    assert_int_equal(json_array_size(json_object_get(json, "colors")), 3 * HDR_COLORS_IN_SET);
    json_decref(json);
    trial_end(&trial);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_json_gives_the_next_tiers_shortfalls),
        cmocka_unit_test(the_text_marks_provisional_and_overridden_limits),
        cmocka_unit_test(the_evidence_holds_what_was_measured),
    };
    return RUN_TESTS(tests);
}
