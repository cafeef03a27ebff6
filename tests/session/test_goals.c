#include "session/program.h"

#include "support/check.h"

static struct goals parse(const char *list)
{
    struct goals goals;
    struct error error;
    assert_succeeds(goals_parse(list, &goals, &error), &error);
    return goals;
}

static void assert_refused(const char *list, const char *cause)
{
    struct goals goals;
    struct error error;
    assert_false(goals_parse(list, &goals, &error));
    assert_contains(error.message, cause);
}

TEST(goals_are_read_as_vesa_writes_them)
{
    const struct goals goals = parse("Adaptive-Sync 165 Hz; DisplayHDR True Black 400, clearmr,");
    assert_string_equal(goals.tier[PROGRAM_ADAPTIVESYNC], "165");
    assert_string_equal(goals.tier[PROGRAM_DISPLAYHDR], "tb400");
    assert_true(goals.is_named[PROGRAM_CLEARMR] && !goals.tier[PROGRAM_CLEARMR][0]);
    assert_false(goals.is_named[PROGRAM_MEDIASYNC]);
}

TEST(what_is_no_program_or_tier_is_named)
{
    assert_refused("freesync", "'freesync'");
    assert_refused("displayhdr:700", "no tier of DisplayHDR");
    assert_refused("clearmr:14000", "no tier of ClearMR");
    assert_refused("mediasync:60", "it has none");
    assert_refused("clearmr,clearmr", "twice");
    assert_refused(" , ", "no program");
}

static enum verdict decide(const char *list, enum verdict adaptivesync, enum verdict mediasync,
                           enum verdict clearmr)
{
    struct program programs[PROGRAM_COUNT] = {
        {.verdict = adaptivesync}, {.verdict = mediasync}, {.verdict = clearmr}};
    const struct goals goals = list ? parse(list) : (struct goals){0};
    return programs_decide(programs, &goals);
}

TEST(the_programs_sought_alone_decide)
{
    assert_int_equal(decide(NULL, VERDICT_FAIL, VERDICT_PASS, VERDICT_NONE), VERDICT_PASS);
    assert_int_equal(decide(NULL, VERDICT_PASS, VERDICT_PASS, VERDICT_FAIL), VERDICT_FAIL);
    assert_int_equal(decide(NULL, VERDICT_NONE, VERDICT_NONE, VERDICT_PASS), VERDICT_PASS);
    assert_int_equal(decide("adaptivesync", VERDICT_FAIL, VERDICT_PASS, VERDICT_PASS),
                     VERDICT_FAIL);
    assert_int_equal(decide("adaptivesync,mediasync", VERDICT_PASS, VERDICT_FAIL, VERDICT_NONE),
                     VERDICT_FAIL);
    assert_int_equal(decide("mediasync", VERDICT_FAIL, VERDICT_PASS, VERDICT_FAIL), VERDICT_PASS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(goals_are_read_as_vesa_writes_them),
        cmocka_unit_test(what_is_no_program_or_tier_is_named),
        cmocka_unit_test(the_programs_sought_alone_decide),
    };
    return RUN_TESTS(tests);
}
