#include "support/hdr_trial.h"

static struct hdr_trial trial;

TEST(each_tier_is_reached_under_each_revision)
{
    for (enum hdr_revision revision = HDR_CTS_1_1; revision <= HDR_CTS_1_2; revision++) {
        for (const struct hdr_tier *tier = HDR_TIERS; tier < HDR_TIERS + HDR_TIER_COUNT; tier++) {
            trial_start(&trial, 1.1 * tier->peak_cd_m2, tier->is_true_black ? 0.0002 : 0.01);
            trial.options.revision = revision;
            assert_int_equal(trial_judge(&trial, NULL), VERDICT_PASS);
            assert_string_equal(trial.result.tier, tier->name);
            assert_false(findings_block_verdict(&trial.findings));
            const bool is_top = tier->peak_cd_m2 == (tier->is_true_black ? 1000 : 1400);
            assert_ptr_equal(trial.result.next, is_top ? NULL : trial.result.judged + 1);
            trial_end(&trial);
        }
    }
}

TEST(a_shortfall_is_given_with_its_size)
{
    trial_start(&trial, 1100, 0.01);
    trial_replace(&trial, "long", "", 450, 30);
    assert_int_equal(trial_judge(&trial, "1000"), VERDICT_FAIL);
    assert_null(trial.result.tier);
    assert_string_equal(trial.result.highest->tier->name, "600");
    assert_near(trial_test(&trial, HDR_LONG)->margin, -150, 1e-9);
    assert_int_equal(trial.result.failures.count, 1);
    assert_contains(trial.result.failures.items[0], "short by 150.0 cd/m²");
    trial_end(&trial);
}

TEST(too_little_is_never_a_pass_and_a_failure_outranks_it)
{
    static const struct {
        const char *test, *item;
        size_t kept;
    } CUTS[] = {{"patch", NULL, 29},           {"flash", NULL, 4},       {"long", NULL, 0},
                {"corner", "white", 1},        {"checker5", "black", 1}, {"contrast", "white", 0},
                {"primaries_full", "blue", 0}, {"tracking", NULL, 9},    {"color", "100", 95},
                {"color", "700", 0},           {"sdr_mode", "black", 0}, {"crush", "0.3", 0},
                {"subtitle", "off", 0}};
    for (size_t i = 0; i < sizeof CUTS / sizeof CUTS[0]; i++) {
        trial_start(&trial, 640, 0.04);
        trial_keep(&trial, CUTS[i].test, CUTS[i].item, CUTS[i].kept);
        assert_int_equal(trial_judge(&trial, "600"), VERDICT_INCONCLUSIVE);
        assert_int_equal(trial.result.missing.count, 1);
        assert_contains(trial.result.missing.items[0], CUTS[i].test);
        assert_true(findings_block_verdict(&trial.findings));
        trial_add_grays(&trial, "corner", "black", 0.2, 1);
        assert_int_equal(trial_judge(&trial, "600"), VERDICT_FAIL);
        trial_end(&trial);
    }
}

TEST(a_hurried_or_dim_pattern_does_not_count)
{
    trial_start(&trial, 640, 0.04);
    for (size_t i = 0; i < trial.count; i++) {
        trial.rows[i].time_s /= 10;
    }
    assert_int_equal(trial_judge(&trial, "600"), VERDICT_INCONCLUSIVE);
    assert_contains(trial_finding(&trial, FINDING_TOO_SHORT), "174 s");
    trial_end(&trial);

    trial_start(&trial, 640, 0.04);
    trial_replace(&trial, "checker50", "white", 40, 2);
    assert_int_equal(trial_judge(&trial, "600"), VERDICT_INCONCLUSIVE);
    assert_contains(trial.result.missing.items[0], "just over 50");
    trial_end(&trial);
}

TEST(the_order_of_the_rows_changes_nothing)
{
    trial_start(&trial, 640, 0.04);
    for (size_t i = 0; i < trial.count; i++) {
        const size_t other = i * 7919 % trial.count;
        const struct reading row = trial.rows[i];
        trial.rows[i] = trial.rows[other];
        trial.rows[other] = row;
    }
    assert_int_equal(trial_judge(&trial, NULL), VERDICT_PASS);
    assert_string_equal(trial.result.tier, "600");
    trial_end(&trial);
}

TEST(rows_that_do_not_count_are_named)
{
    trial_start(&trial, 640, 0.04);
    trial_add_grays(&trial, "corner", "blak", 5, 2);
    assert_int_equal(trial_judge(&trial, "600"), VERDICT_PASS);
    assert_contains(trial_finding(&trial, FINDING_NOT_COUNTED),
                    "\"blak\": this test's items are white, black");
    trial_keep(&trial, "corner", "blak", 0);
    trial_add_grays(&trial, "ambient", "", 5, 1);
    trial_add_grays(&trial, "tracking", "", 5, 1);
    assert_int_equal(trial_judge(&trial, "600"), VERDICT_INCONCLUSIVE);
    assert_contains(trial_finding(&trial, FINDING_NOT_COUNTED), "ambient");
    assert_contains(trial.result.missing.items[0], "codes r, g and b");
    trial_end(&trial);
}

TEST(a_slow_rise_fails_only_if_the_recording_can_be_trusted)
{
    trial_start(&trial, 640, 0.04);
    trial.rise = (struct hdr_rise){.frames = {9, 0.1}, .is_trusted = true};
    assert_int_equal(trial_judge(&trial, "600"), VERDICT_FAIL);
    trial.rise.is_trusted = false;
    assert_int_equal(trial_judge(&trial, "600"), VERDICT_INCONCLUSIVE);
    trial.rise = (struct hdr_rise){.frames = {3, 0.1}, .is_trusted = true};
    assert_int_equal(trial_judge(&trial, "600"), VERDICT_INCONCLUSIVE);
    trial_end(&trial);
}

TEST(the_edid_must_claim_the_tier_and_flag_hdr)
{
    struct edid edid = {.max_luminance = 590, .claims_hdr = true, .has_static_metadata = true};
    trial_start(&trial, 640, 0.04);
    trial.options.edid = &edid;
    assert_int_equal(trial_judge(&trial, NULL), VERDICT_PASS);
    assert_string_equal(trial.result.tier, "500");
    edid.max_luminance = NAN;
    assert_int_equal(trial_judge(&trial, "500"), VERDICT_INCONCLUSIVE);
    edid.claims_hdr = false;
    assert_int_equal(trial_judge(&trial, "500"), VERDICT_FAIL);
    assert_contains(trial.result.failures.items[0], "ST 2084");
    edid.verdict = VERDICT_INCONCLUSIVE;
    assert_int_equal(trial_judge(&trial, "500"), VERDICT_INCONCLUSIVE);
    trial_end(&trial);
}

TEST(a_labs_limits_decide_and_are_reported)
{
    struct limit_override items[] = {{"displayhdr-1.2.600.tracking_from_100", 10}};
    const struct limits limits = {.items = items, .count = 1};
    trial_start(&trial, 640, 0.04);
    trial_add_coded(&trial, "tracking", "", 520, 538);
    assert_int_equal(trial_judge(&trial, "600"), VERDICT_PASS);
    assert_false(findings_have(&trial.findings, FINDING_OVERRIDDEN));
    trial.options.limits = &limits;
    assert_int_equal(trial_judge(&trial, "600"), VERDICT_FAIL);
    assert_true(trial_test(&trial, HDR_TRACKING)->limit.is_overridden);
    assert_int_equal(trial_judge(&trial, NULL), VERDICT_PASS);
    assert_string_equal(trial.result.tier, "500");
    assert_contains(trial_finding(&trial, FINDING_OVERRIDDEN), items[0].key);
    trial_end(&trial);
}

TEST(an_unfinished_true_black_run_is_pointed_to_true_black)
{
    trial_start(&trial, 440, 0.0002);
    trial_replace(&trial, "flash", "", 270, 5);
    trial_keep(&trial, "subtitle", NULL, 0);
    trial_judge(&trial, NULL);
    assert_null(trial.result.highest);
    assert_string_equal(trial.result.next->tier->name, "tb400");
    assert_int_equal(trial.result.next->verdict, VERDICT_INCONCLUSIVE);
    assert_true(strstr(trial.findings.items[trial.findings.count - 2].message, "--tier tb400"));
    trial_end(&trial);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_tier_is_reached_under_each_revision),
        cmocka_unit_test(a_shortfall_is_given_with_its_size),
        cmocka_unit_test(too_little_is_never_a_pass_and_a_failure_outranks_it),
        cmocka_unit_test(a_hurried_or_dim_pattern_does_not_count),
        cmocka_unit_test(the_order_of_the_rows_changes_nothing),
        cmocka_unit_test(rows_that_do_not_count_are_named),
        cmocka_unit_test(a_slow_rise_fails_only_if_the_recording_can_be_trusted),
        cmocka_unit_test(the_edid_must_claim_the_tier_and_flag_hdr),
        cmocka_unit_test(a_labs_limits_decide_and_are_reported),
        cmocka_unit_test(an_unfinished_true_black_run_is_pointed_to_true_black),
    };
    return RUN_TESTS(tests);
}
