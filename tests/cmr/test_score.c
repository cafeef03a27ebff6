#include "support/cmr_trial.h"

#include "base/array.h"

#define SLIDES_HZ 120.0 /* 3.915 PPF at 1920 x 1080, in the slides' table. */
#define SLIDES_PPF 3.915

static struct cmr_trial complete_trial(double cmr_at_3, double cmr_at_4)
{
    struct cmr_trial trial = cmr_trial_at(SLIDES_HZ);
    for (int repeat = 0; repeat < 2; repeat++) {
        cmr_trial_add_set(&trial, 3, cmr_at_3);
        cmr_trial_add_set(&trial, 4, cmr_at_4);
    }
    return trial;
}

TEST(the_slides_four_rows_give_their_score)
{
    struct cmr_trial trial = cmr_trial_at(239.76);
    cmr_trial_add(&trial, 2, (struct clearmr_pair){0, 212}, CMR_EDGE_LEADING, 9375.6890);
    cmr_trial_add(&trial, 2, (struct clearmr_pair){0, 255}, CMR_EDGE_TRAILING, 8807.5502);
    cmr_trial_add(&trial, 2, (struct clearmr_pair){155, 212}, CMR_EDGE_LEADING, 6105.0168);
    cmr_trial_add(&trial, 2, (struct clearmr_pair){212, 255}, CMR_EDGE_LEADING, 4781.5071);
    cmr_trial_score(&trial);
    const struct cmr_speed *speed = &trial.result.speeds[1];
    assert_int_equal(speed->ppf, 2);
    assert_near(speed->leading_cmr, 6754.0710, 5e-5);
    assert_near(speed->cmr.value, 7712.7699, 5e-5);
    assert_false(figure_is_known(trial.result.cmr));
    assert_int_equal(trial.result.verdict, VERDICT_INCONCLUSIVE);
    assert_true(findings_have(&trial.findings, FINDING_TOO_FEW_REPEATS));
    assert_contains(trial.result.missing.items[0], "all 14 edges at 1 PPF");
    cmr_trial_free(&trial);
}

TEST(a_power_law_is_interpolated_exactly)
{
    struct cmr_trial trial = complete_trial(24000.0 / 3, 24000.0 / 4);
    cmr_trial_score(&trial);
    assert_near(trial.result.cmr.value, 24000 / SLIDES_PPF, 1);
    assert_int_equal(trial.result.verdict, VERDICT_PASS);
    assert_int_equal(trial.result.tier, 6000);
    assert_int_equal(trial.findings.count, 1);
    assert_int_equal(trial.findings.items[0].code, FINDING_PROVISIONAL);
    cmr_trial_free(&trial);
}

TEST(under_one_ppf_the_widths_shrink_for_the_score_only)
{
    const double viewed_px = 283.463;
    const double width_px = 1.5;
    const double cmr = 100 * (viewed_px - width_px) / width_px;
    const double shrunk_px = width_px * SLIDES_PPF / 5;
    struct cmr_trial trial = cmr_trial_at(5 * SLIDES_HZ);
    cmr_trial_add_set(&trial, 1, cmr);
    cmr_trial_add_set(&trial, 1, cmr);
    cmr_trial_score(&trial);
    assert_near(trial.result.cmr.value, 100 * (viewed_px - shrunk_px) / shrunk_px, 4);
    assert_near(trial.result.speeds[0].cmr.value, cmr, 1e-6);
    assert_int_equal(trial.result.tier, 21000);
    cmr_trial_free(&trial);
}

TEST(repeats_do_not_weigh_an_edge_and_eleven_are_too_many)
{
    for (size_t samples = 10; samples <= 11; samples++) {
        struct cmr_trial trial = complete_trial(7000, 7000);
        for (size_t i = 2; i < samples; i++) {
            cmr_trial_add(&trial, 4, CLEARMR_PAIRS[0], CMR_EDGE_LEADING, 7700);
        }
        cmr_trial_score(&trial);
        const double edge = 7700 - 2 * 700 / (double)samples;
        assert_near(trial.result.speeds[1].leading_cmr, (6 * 7000 + edge) / 7, 1e-6);
        assert_int_equal(trial.result.verdict, samples == 10 ? VERDICT_PASS : VERDICT_INCONCLUSIVE);
        assert_int_equal(findings_have(&trial.findings, FINDING_TOO_MANY_REPEATS), samples == 11);
        cmr_trial_free(&trial);
    }
}

TEST(each_kind_of_edge_has_its_own_limit)
{
    static const struct {
        size_t capture;
        double percent;
        enum verdict verdict;
        bool is_marginal;
    } CASES[] = {{0, 15, VERDICT_PASS, false}, {0, 19.9, VERDICT_PASS, true},
                 {0, 20, VERDICT_FAIL, true},  {1, 9, VERDICT_PASS, false},
                 {1, 10, VERDICT_FAIL, true},  {1, 15, VERDICT_FAIL, false}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        struct cmr_trial trial = complete_trial(7000, 7000);
        struct cmr_figures *figures = &trial.result.captures[CASES[i].capture].recording.figures;
        figures->overshoot_percent.value = CASES[i].percent;
        cmr_trial_score(&trial);
        assert_int_equal(trial.result.verdict, CASES[i].verdict);
        assert_int_equal(trial.result.edges[CASES[i].capture].verdict, CASES[i].verdict);
        assert_int_equal(trial.result.tier, CASES[i].verdict == VERDICT_PASS ? 7000 : 0);
        assert_int_equal(findings_have(&trial.findings, FINDING_MARGINAL), CASES[i].is_marginal);
        cmr_trial_free(&trial);
    }
}

TEST(an_incomplete_set_fails_on_two_usable_samples_of_one_edge)
{
    for (unsigned usable = 0; usable <= 2; usable++) {
        struct cmr_trial trial = cmr_trial_at(SLIDES_HZ);
        for (unsigned i = 0; i < 2; i++) {
            struct cmr_capture *capture =
                cmr_trial_add(&trial, 3, CLEARMR_PAIRS[0], CMR_EDGE_LEADING, 7000);
            capture->recording.figures.overshoot_percent.value = 30;
            capture->recording.is_usable = i < usable;
        }
        cmr_trial_score(&trial);
        assert_int_equal(trial.result.verdict, usable == 2 ? VERDICT_FAIL : VERDICT_INCONCLUSIVE);
        cmr_trial_free(&trial);
    }
}

TEST(overshoot_at_another_speed_stops_a_pass)
{
    struct cmr_trial trial = complete_trial(7000, 7000);
    struct cmr_capture *capture = cmr_trial_add(&trial, 8, CLEARMR_PAIRS[0], CMR_EDGE_LEADING, 100);
    capture->recording.figures.overshoot_percent.value = 30;
    cmr_trial_score(&trial);
    assert_int_equal(trial.result.verdict, VERDICT_INCONCLUSIVE);
    cmr_trial_free(&trial);
}

TEST(a_low_score_fails_only_if_every_edge_is_sound)
{
    for (int is_whole = 0; is_whole <= 1; is_whole++) {
        struct cmr_trial trial = complete_trial(2000, 2000);
        trial.result.captures[5].recording.is_usable = is_whole;
        cmr_trial_score(&trial);
        assert_near(trial.result.cmr.value, 2000, 1e-6);
        assert_int_equal(trial.result.verdict, is_whole ? VERDICT_FAIL : VERDICT_INCONCLUSIVE);
        cmr_trial_free(&trial);
    }
}

TEST(a_noisy_recording_is_in_the_score_but_gives_no_tier)
{
    struct cmr_trial trial = complete_trial(7000, 7000);
    struct cmr_capture *noisy = cmr_trial_add(&trial, 3, CLEARMR_PAIRS[0], CMR_EDGE_LEADING, 4900);
    noisy->recording.is_usable = false;
    noisy->is_only_noisy = true;
    findings_add(&trial.findings, FINDING_NOISY, "Open the iris.");
    cmr_trial_score(&trial);
    assert_near(trial.result.speeds[0].leading_cmr, 7000 - 2100.0 / 3 / 7, 1e-6);
    assert_int_equal(trial.result.edges[0].verdict, VERDICT_INCONCLUSIVE);
    assert_int_equal(trial.result.tier, 0);
    cmr_trial_free(&trial);
}

TEST(other_modes_speeds_and_codes_are_left_out)
{
    struct cmr_trial trial = complete_trial(7000, 7000);
    cmr_trial_add(&trial, 8, CLEARMR_PAIRS[0], CMR_EDGE_LEADING, 100);
    cmr_trial_add(&trial, 4, (struct clearmr_pair){0, 128}, CMR_EDGE_LEADING, 100);
    cmr_trial_add(&trial, 4, CLEARMR_PAIRS[0], CMR_EDGE_LEADING, 100)->mode.hz = 144;
    const struct cmr_capture *in_srgb =
        cmr_trial_add(&trial, 4, (struct clearmr_pair){137, 225}, CMR_EDGE_LEADING, 7000);
    cmr_trial_score(&trial);
    assert_near(trial.result.cmr.value, 7000, 1e-6);
    assert_true(in_srgb->is_counted);
    assert_int_equal(trial.findings.count, 3 + 1);
    assert_int_equal(trial.findings.items[2].code, FINDING_NOT_COUNTED);
    cmr_trial_free(&trial);
}

TEST(scatter_widens_the_uncertainty_until_the_tier_is_marginal)
{
    for (int spread = 0; spread <= 1500; spread += 1500) {
        struct cmr_trial trial = cmr_trial_at(SLIDES_HZ);
        for (int sign = -1; sign <= 1; sign += 2) {
            cmr_trial_add_set(&trial, 3, 7000 + sign * spread);
            cmr_trial_add_set(&trial, 4, 7000 + sign * spread);
        }
        cmr_trial_score(&trial);
        assert_int_equal(trial.result.tier, 7000);
        assert_int_equal(findings_have(&trial.findings, FINDING_MARGINAL), spread > 0);
        /* Student's t for 28 pairs, on the mean of one speed's 14. */
        assert_true(trial.result.speeds[0].cmr.u95 > 2.048 * spread / sqrt(14));
        cmr_trial_free(&trial);
    }
}

TEST(a_labs_limits_set_the_tier_and_the_verdict)
{
    struct limit_override items[] = {{"clearmr.tier_8000", 8200}, {"clearmr.overshoot_percent", 4}};
    for (size_t count = 1; count <= COUNT_OF(items); count++) {
        const struct limits limits = {.items = items, .count = count};
        struct cmr_trial trial = complete_trial(8000, 8000);
        trial.limits = &limits;
        trial.result.captures[0].recording.figures.overshoot_percent.value = 5;
        cmr_trial_score(&trial);
        assert_int_equal(trial.result.verdict, count == 1 ? VERDICT_PASS : VERDICT_FAIL);
        assert_int_equal(trial.result.tier, count == 1 ? 7000 : 0);
        assert_near(trial.result.edges[0].limit_percent, count == 1 ? 20 : 4, 0);
        assert_true(findings_have(&trial.findings, FINDING_OVERRIDDEN));
        cmr_trial_free(&trial);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_slides_four_rows_give_their_score),
        cmocka_unit_test(a_power_law_is_interpolated_exactly),
        cmocka_unit_test(under_one_ppf_the_widths_shrink_for_the_score_only),
        cmocka_unit_test(repeats_do_not_weigh_an_edge_and_eleven_are_too_many),
        cmocka_unit_test(each_kind_of_edge_has_its_own_limit),
        cmocka_unit_test(an_incomplete_set_fails_on_two_usable_samples_of_one_edge),
        cmocka_unit_test(overshoot_at_another_speed_stops_a_pass),
        cmocka_unit_test(a_low_score_fails_only_if_every_edge_is_sound),
        cmocka_unit_test(a_noisy_recording_is_in_the_score_but_gives_no_tier),
        cmocka_unit_test(other_modes_speeds_and_codes_are_left_out),
        cmocka_unit_test(scatter_widens_the_uncertainty_until_the_tier_is_marginal),
        cmocka_unit_test(a_labs_limits_set_the_tier_and_the_verdict),
    };
    return RUN_TESTS(tests);
}
