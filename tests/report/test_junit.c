#include "report/junit.h"

#include "support/check.h"

/* AdaptiveSync fails on one flicker capture, while MediaSync passes. */
static void check_counts(const char *verdict, bool is_mediasync_sought, const char *counts)
{
    json_t *session =
        json_pack("{s:s, s:s, s:{s:{s:s, s:b, s:[s]}, s:{s:s, s:b}}, s:[{s:s, s:s, s:s}]}", "name",
                  "run", "verdict", verdict, "programs", "adaptivesync", "verdict", "fail",
                  "sought", true, "failures", "-45 dB > -50 dB", "mediasync", "verdict", "pass",
                  "sought", is_mediasync_sought, "captures", "id", "flicker/square-center", "test",
                  "flicker", "verdict", "fail");
    struct text xml = {0};
    junit_of_session(session, &(struct figure_rows){0}, &xml);
    assert_contains(text_string(&xml), counts);
    assert_contains(text_string(&xml), "-45 dB &#62; -50 dB");
    text_free(&xml);
    json_decref(session);
}

TEST(a_failure_that_does_not_decide_leaves_the_build_green)
{
    check_counts("pass", true, "tests=\"6\" failures=\"0\" errors=\"0\" skipped=\"4\"");
}

TEST(a_failure_that_decides_marks_the_verdict_the_program_and_the_capture)
{
    check_counts("fail", false, "tests=\"6\" failures=\"3\" errors=\"0\" skipped=\"2\"");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_failure_that_does_not_decide_leaves_the_build_green),
        cmocka_unit_test(a_failure_that_decides_marks_the_verdict_the_program_and_the_capture),
    };
    return RUN_TESTS(tests);
}
