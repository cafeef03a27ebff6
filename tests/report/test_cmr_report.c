#include "report/cmr_report.h"

#include "base/text_file.h"
#include "support/cmr_trial.h"
#include "support/scratch.h"

#define RAMP_POINTS 5001

/* At 500 Hz there is one speed, 0.9396 PPF, so 14000 at 1 PPF scores 14100 / 0.9396 - 100. */
static struct cmr_trial passing_trial(void)
{
    struct cmr_trial trial = cmr_trial_at(500);
    cmr_trial_add_set(&trial, 1, 14000);
    cmr_trial_add_set(&trial, 1, 14000);
    cmr_trial_score(&trial);

    struct cmr_recording *recording = &trial.result.captures[0].recording;
    struct error error;
    assert_succeeds(cmr_profile_create(&recording->profile, RAMP_POINTS, -25, 0.01, &error),
                    &error);
    for (size_t i = 0; i < RAMP_POINTS; i++) {
        const double place_px = cmr_profile_place_px(&recording->profile, (double)i);
        recording->profile.level[i] = fmin(fmax(0.5 + place_px / 2, 0), 1);
    }
    recording->figures.knee_px[0] = -1;
    recording->figures.knee_px[1] = 1;
    return trial;
}

TEST(json_and_text_give_the_score_and_tier)
{
    struct cmr_trial trial = passing_trial();
    json_t *json = cmr_to_json(&trial.result, &trial.findings);
    assert_near(json_number_value(json_object_get(json, "cmr")), 14906, 2);
    assert_int_equal(json_integer_value(json_object_get(json, "tier")), 15000);
    assert_int_equal(json_array_size(json_object_get(json, "edges")), 14);
    const json_t *capture = json_array_get(json_object_get(json, "captures"), 1);
    assert_string_equal(json_string_value(json_object_get(capture, "edge")), "trailing");
    assert_true(json_is_null(json_object_get(capture, "bew_e_px")));
    json_decref(json);

    struct text text = {0};
    cmr_to_text(&trial.result, &trial.findings, &text);
    assert_contains(text_string(&text), "ClearMR 15000");
    text_free(&text);
    cmr_trial_free(&trial);
}

TEST(evidence_is_the_profile_round_its_knees)
{
    struct cmr_trial trial = passing_trial();
    json_t *json = cmr_recording_evidence(&trial.result, 0);
    const json_t *places = json_object_get(json_object_get(json, "profile"), "place_px");
    const json_t *levels = json_object_get(json_object_get(json, "profile"), "level");
    assert_in_range(json_array_size(places), 200, 400);
    assert_near(json_number_value(json_array_get(places, 0)), -7, 0.05);
    for (size_t i = 0; i < json_array_size(places); i++) {
        const double place_px = json_number_value(json_array_get(places, i));
        assert_near(json_number_value(json_array_get(levels, i)),
                    fmin(fmax(0.5 + place_px / 2, 0), 1), 0.003);
    }
    json_decref(json);

    json = cmr_recording_evidence(&trial.result, 1);
    assert_true(json_is_null(json_object_get(json, "knees")));
    assert_true(json_is_null(json_object_get(json, "image")));
    json_decref(json);
    cmr_trial_free(&trial);
}

static void assert_file_holds(const char *name, const char *part)
{
    struct text text = {0};
    struct error error;
    assert_succeeds(text_file_read(scratch_path(name).string, 1 << 20, &text, &error), &error);
    assert_contains(text_string(&text), part);
    text_free(&text);
}

TEST(tables_stay_in_their_folder_and_do_not_replace_one_another)
{
    struct cmr_trial trial = passing_trial();
    memcpy(trial.result.captures[0].name, "../a", sizeof "../a");
    memcpy(trial.result.captures[1].name, "..:A", sizeof "..:A");
    struct error error;
    assert_succeeds(cmr_write_tables(scratch_path("out").string, &trial.result, &error), &error);
    assert_file_holds("out/_._a_profile.csv", "\n0.5,0.75\n");
    assert_file_holds("out/_._A_profile_2.csv", "place_px,level\n");
    assert_file_holds("out/detail.csv", "\n../a,leading,0,155,1,");
    assert_file_holds("out/edges.csv", "\n0,155,trailing,1,2,14000,");
    assert_file_holds("out/summary.csv", ",15000,pass\n");
    cmr_trial_free(&trial);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(json_and_text_give_the_score_and_tier),
        cmocka_unit_test(evidence_is_the_profile_round_its_knees),
        cmocka_unit_test(tables_stay_in_their_folder_and_do_not_replace_one_another),
    };
    return RUN_TESTS(tests);
}
