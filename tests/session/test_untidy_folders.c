#include "session/session.h"

#include <stdio.h>

#include "sim/colorimeter.h"
#include "support/captures.h"
#include "support/check.h"
#include "support/scratch.h"
#include "support/sessions.h"

TEST(an_assigned_file_replaces_the_one_that_has_the_name)
{
    write_flicker_capture("takes/flicker/static-59.94-center.wav", -40);
    write_flicker_capture("takes/Größe 2/Scope 7.wav", -70);
    write_flicker_capture("takes/flicker/sine-center.wav", -65);
    scratch_write_text("takes/session.ini",
                       "[files]\nFlicker/Static_59.94-center = größe 2\\scope 7.WAV\n"
                       "flicker/zigzag-center.wav = flicker/sine-center.wav\n");
    struct session session = analyze_scratch("takes");
    require(session.layout.capture_count == 2);
    assert_near(session.layout.captures[0].result.flicker.jeita_db.value, -70, 0.1);
    assert_string_equal(session.layout.captures[1].id, "flicker/zigzag-center");
    assert_true(mentions(&session.inputs.unused, "static-59.94-center.wav"));
    assert_true(findings_have(&session.findings, FINDING_NOT_COUNTED));
    assert_false(findings_have(&session.findings, FINDING_DOUBTFUL_VALUE));
    assert_false(findings_have(&session.findings, FINDING_UNREADABLE));
    session_free(&session);
}

TEST(one_file_for_two_tests_is_pointed_out)
{
    write_flicker_capture("copy/flicker/sine-center.wav", -70);
    write_flicker_capture("copy/flicker/zigzag-center.wav", -70);
    struct session session = analyze_scratch("copy");
    assert_true(findings_have(&session.findings, FINDING_DOUBTFUL_VALUE));
    session_free(&session);
}

TEST(recordings_that_cannot_be_read_still_count_as_tried)
{
    scratch_write_text("blur/cmr/edge_2ppf_0_255.cin", "cut short");
    struct session session = analyze_scratch("blur");
    assert_int_equal(session.programs[PROGRAM_CLEARMR].verdict, VERDICT_INCONCLUSIVE);
    session_free(&session);
}

TEST(an_assignment_that_cannot_be_followed_stops_the_verdict)
{
    static const char *const LINES[] = {"[files]\nflicker/sinus-center = a.wav\n",
                                        "[files]\ng2g = absent\n",
                                        "[files]\njitter/24-a = ../IMG_1.JPG\n", NULL};
    write_flicker_capture("typo/flicker/sine-center.wav", -40);
    for (const char *const *line = LINES; *line; line++) {
        scratch_write_text("typo/session.ini", *line);
        struct session session = analyze_scratch("typo");
        assert_int_equal(session.verdict, VERDICT_INCONCLUSIVE);
        assert_true(findings_have(&session.findings, FINDING_UNREADABLE));
        session_free(&session);
    }
}

TEST(a_tier_sought_is_judged_from_files_of_any_name)
{
    struct error error;
    const struct photodiode photodiode = {.rate_hz = 1000, .gain = 0.2, .floor_noise = 1e-4};
    assert_succeeds(colorimeter_write_hdr_run(scratch_path("tiers/hdr").string,
                                              &(struct colorimeter){.seed = 1}, &photodiode,
                                              &PANEL_GOOD_IPS, &error),
                    &error);
    assert_int_equal(rename(scratch_path("tiers/hdr/readings.csv").string,
                            scratch_path("tiers/meter.csv").string),
                     0);
    scratch_write_text("tiers/session.ini",
                       "programs = DisplayHDR 400\n[files]\nhdr/readings = meter.csv\n");
    struct session session = analyze_scratch("tiers");
    assert_int_equal(session.verdict, VERDICT_PASS);
    assert_string_equal(session.programs[PROGRAM_DISPLAYHDR].tier, "400");
    assert_int_equal(session.inputs.unused.count, 0);
    session_free(&session);

    scratch_write_text("tiers/session.ini",
                       "programs = displayhdr:1400, clearmr\n[files]\nhdr/readings = meter.csv\n");
    session = analyze_scratch("tiers");
    assert_int_equal(session.verdict, VERDICT_FAIL);
    assert_int_equal(session.programs[PROGRAM_CLEARMR].verdict, VERDICT_INCONCLUSIVE);
    session_free(&session);
}

static size_t count_warnings(const char *settings)
{
    scratch_write_text("room/session.ini", settings);
    struct session session = analyze_scratch("room");
    size_t count = 0;
    for (size_t i = 0; i < session.findings.count; i++) {
        count += session.findings.items[i].code == FINDING_CONDITIONS;
    }
    session_free(&session);
    return count;
}

/* One warning is always that there is no EDID. */
TEST(conditions_outside_the_cts_are_warned_of)
{
    write_flicker_capture("room/flicker/sine-center.wav", -70);
    assert_int_equal(
        count_warnings(
            "[bench]\nambient_c = 22.5\ngray127_cd_m2 = 42\nwarmup_min = 60\nwhite_cd_m2 = 1\n"),
        1);
    assert_int_equal(
        count_warnings("[bench]\nambient_c = 25\ngray127_cd_m2 = 37.9\nwarmup_min = 45 min\n"), 4);
    assert_int_equal(
        count_warnings(
            "[display]\nmax_luminance = 1000\n[bench]\nwhite_cd_m2 = 200\nwhite_warmup_min = 5\n"),
        3);
}

/* FIPS 180-4's example of a million letters a. */
TEST(each_input_has_its_sha256)
{
    static char letters[1000000];
    for (size_t i = 0; i < sizeof letters; i++) {
        letters[i] = 'a';
    }
    scratch_write("sums/vrr/sdr.wav", letters, sizeof letters);
    struct session session = analyze_scratch("sums");
    require(session.inputs.used.count == 1);
    assert_string_equal(session.inputs.digests[0].sha256,
                        "cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0");
    session_free(&session);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_assigned_file_replaces_the_one_that_has_the_name),
        cmocka_unit_test(one_file_for_two_tests_is_pointed_out),
        cmocka_unit_test(recordings_that_cannot_be_read_still_count_as_tried),
        cmocka_unit_test(an_assignment_that_cannot_be_followed_stops_the_verdict),
        cmocka_unit_test(a_tier_sought_is_judged_from_files_of_any_name),
        cmocka_unit_test(conditions_outside_the_cts_are_warned_of),
        cmocka_unit_test(each_input_has_its_sha256),
    };
    return RUN_TESTS(tests);
}
