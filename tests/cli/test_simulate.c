#include <jansson.h>
#include <string.h>

#include "base/array.h"
#include "support/check.h"
#include "support/program.h"
#include "support/scratch.h"

static const char *text_at(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "-";
}

/* The caller owns the session. */
static json_t *simulate_and_analyze(const char *preset, int status)
{
    const struct path folder = scratch_path(preset);
    struct run run = RUN_PROGRAM("simulate", preset, folder.string);
    assert_int_equal(run.status, 0);
    assert_contains(text_string(&run.out), "simulated");
    run_free(&run);

    run = RUN_PROGRAM("analyze", folder.string, "--json");
    assert_int_equal(run.status, status);
    json_t *result = json_loads(text_string(&run.out), 0, NULL);
    json_t *session = json_incref(json_array_get(json_object_get(result, "sessions"), 0));
    require(session);
    json_decref(result);
    run_free(&run);
    assert_true(json_is_true(json_object_get(session, "simulated")));
    assert_int_equal(json_array_size(json_object_get(session, "unused_files")), 0);
    return session;
}

/* Each capture passes or fails, and the tests that have a failure are those of `failing`. */
static void assert_fails_only(const json_t *session, const char *failing)
{
    static const char *const TESTS[] = {"flicker", "vrr", "framedrop", "jitter",
                                        "g2g",     "cmr", "hdr"};
    const json_t *captures = json_object_get(session, "captures");
    for (size_t i = 0; i < COUNT_OF(TESTS); i++) {
        size_t count = 0;
        bool has_failed = false;
        for (size_t k = 0; k < json_array_size(captures); k++) {
            const json_t *capture = json_array_get(captures, k);
            if (strcmp(text_at(capture, "test"), TESTS[i]) == 0) {
                assert_contains("pass fail", text_at(capture, "verdict"));
                has_failed = has_failed || strcmp(text_at(capture, "verdict"), "fail") == 0;
                count++;
            }
        }
        assert_true(count > 0);
        assert_int_equal(has_failed, strstr(failing, TESTS[i]) != NULL);
    }
}

static void assert_programs(const json_t *session, const char *verdicts, const char *hdr_tier)
{
    static const char *const NAMES[] = {"adaptivesync", "mediasync", "clearmr", "displayhdr"};
    const json_t *programs = json_object_get(session, "programs");
    struct text got = {0};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        const json_t *program = json_object_get(programs, NAMES[i]);
        text_append(&got, "%s%s", i > 0 ? " " : "", text_at(program, "verdict"));
        assert_int_equal(json_array_size(json_object_get(program, "missing")), 0);
    }
    assert_string_equal(text_string(&got), verdicts);
    assert_string_equal(text_at(json_object_get(programs, "displayhdr"), "tier"), hdr_tier);
    text_free(&got);
}

static double figure_of(const json_t *session, const char *id, const char *key)
{
    const json_t *captures = json_object_get(session, "captures");
    const json_t *figure = NULL;
    for (size_t i = 0; i < json_array_size(captures); i++) {
        const json_t *capture = json_array_get(captures, i);
        if (strcmp(text_at(capture, "id"), id) == 0) {
            figure = json_object_get(json_object_get(capture, "result"), key);
        }
    }
    require(json_is_number(figure));
    return json_number_value(figure);
}

TEST(the_good_ips_passes_all_four_programs)
{
    json_t *session = simulate_and_analyze("good-ips", 0);
    assert_programs(session, "pass pass pass pass", "600");
    assert_fails_only(session, "");
    json_decref(session);
}

TEST(the_overdriven_ips_is_fast_but_overshoots)
{
    json_t *session = simulate_and_analyze("overdriven-ips", 1);
    assert_programs(session, "fail fail fail pass", "600");
    assert_fails_only(session, "g2g cmr");
    assert_true(figure_of(session, "g2g", "average_ms") < 5);
    json_decref(session);
}

TEST(the_va_flickers_lags_judders_and_drops_frames)
{
    json_t *session = simulate_and_analyze("flickering-va", 1);
    assert_programs(session, "fail fail pass pass", "400");
    assert_fails_only(session, "flicker g2g jitter framedrop");
    assert_true(figure_of(session, "g2g", "average_ms") > 5);
    /* Of 165 frames it loses every 47th. */
    assert_near(figure_of(session, "framedrop/max", "dropped"), 3, 0);
    json_decref(session);
}

TEST(the_oled_reaches_true_black)
{
    json_t *session = simulate_and_analyze("oled", 0);
    assert_programs(session, "pass pass pass pass", "tb500");
    assert_fails_only(session, "");
    json_decref(session);
}

TEST(the_mini_led_is_judged_at_high_luminance_through_its_pwm)
{
    json_t *session = simulate_and_analyze("mini-led", 0);
    assert_programs(session, "pass pass pass pass", "1000");
    assert_fails_only(session, "");
    assert_true(json_is_true(json_object_get(session, "high_luminance")));
    assert_near(figure_of(session, "g2g", "pwm_hz"), 2170, 2);
    json_decref(session);
}

static void assert_refused(const char *preset, const char *folder, const char *cause)
{
    struct run run = RUN_PROGRAM("simulate", preset, folder);
    assert_int_equal(run.status, 2);
    assert_contains(text_string(&run.err), cause);
    run_free(&run);
}

TEST(refusals_write_nothing)
{
    const struct path file = scratch_write_text("used/.notes", "mine");
    assert_refused("oled", scratch_path("used").string, "is not empty");
    assert_false(path_is_folder(scratch_path("used/flicker").string));
    assert_refused("oled", file.string, ".notes");
    assert_refused("oled", "", "name is empty");
    assert_refused("plasma", scratch_path("new").string, "choose good-ips");
    assert_false(path_is_folder(scratch_path("new").string));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_good_ips_passes_all_four_programs),
        cmocka_unit_test(the_overdriven_ips_is_fast_but_overshoots),
        cmocka_unit_test(the_va_flickers_lags_judders_and_drops_frames),
        cmocka_unit_test(the_oled_reaches_true_black),
        cmocka_unit_test(the_mini_led_is_judged_at_high_luminance_through_its_pwm),
        cmocka_unit_test(refusals_write_nothing),
    };
    return RUN_TESTS(tests);
}
