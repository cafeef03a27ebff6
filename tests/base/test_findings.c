#include "base/findings.h"

#include "support/check.h"

TEST(only_blocking_findings_stop_a_verdict)
{
    struct findings findings = {0};
    findings_add(&findings, FINDING_PWM, "PWM at %d Hz.", 1920);
    findings_add(&findings, FINDING_MARGINAL, "Close.");
    assert_false(findings_block_verdict(&findings));
    findings_add(&findings, FINDING_CLIPPED, "Lower the gain.");
    assert_true(findings_block_verdict(&findings));
    findings_free(&findings);
}

TEST(merging_names_the_subject_and_drops_repeats)
{
    struct findings part = {0};
    struct findings whole = {0};
    findings_add(&part, FINDING_GAP, "Samples were lost.");
    findings_merge(&whole, &part, "a.csv");
    findings_merge(&whole, &part, "a.csv");
    assert_int_equal(whole.count, 1);
    assert_string_equal(whole.items[0].message, "a.csv: Samples were lost.");
    assert_true(findings_have(&whole, FINDING_GAP));
    findings_free(&part);
    findings_free(&whole);
}

TEST(every_code_has_a_name)
{
    for (enum finding_code code = 0; code < FINDING_CODE_COUNT; code++) {
        assert_non_null(finding_name(code));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_blocking_findings_stop_a_verdict),
        cmocka_unit_test(merging_names_the_subject_and_drops_repeats),
        cmocka_unit_test(every_code_has_a_name),
    };
    return RUN_TESTS(tests);
}
