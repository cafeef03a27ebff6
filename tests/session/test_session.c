#include "session/session.h"

#include "sim/edid_bytes.h"
#include "sim/still_camera.h"
#include "support/captures.h"
#include "support/check.h"
#include "support/scratch.h"
#include "support/sessions.h"

TEST(a_folder_with_no_captures_is_inconclusive)
{
    scratch_write_text("empty/notes.txt", "later");
    struct session session = analyze_scratch("empty/");
    assert_string_equal(session.name, "empty");
    assert_int_equal(session.verdict, VERDICT_INCONCLUSIVE);
    assert_true(findings_have(&session.findings, FINDING_MISSING));
    assert_int_equal(session.programs[PROGRAM_ADAPTIVESYNC].verdict, VERDICT_NONE);
    assert_true(mentions(&session.inputs.unused, "notes.txt"));
    session_free(&session);
}

TEST(names_are_matched_loosely_and_the_rest_is_listed)
{
    write_flicker_capture("untidy/Flicker/Static_23,976 CENTRE.WAV", -70);
    write_flicker_capture("untidy/Flicker/static-61-center.wav", -30);
    struct session session = analyze_scratch("untidy");
    require(session.layout.capture_count == 1);
    assert_string_equal(session.layout.captures[0].id, "flicker/static-23.976-center");
    const struct strings *missing = &session.programs[PROGRAM_MEDIASYNC].missing;
    assert_false(mentions(missing, "static-23.976"));
    assert_true(mentions(missing, "static-24-center") && mentions(missing, "g2g/loop"));
    assert_false(mentions(missing, "square"));
    assert_true(mentions(&session.inputs.unused, "static-61"));
    session_free(&session);
}

TEST(square_wave_flicker_fails_adaptivesync_alone)
{
    write_flicker_capture("square/flicker/square-center.wav", -45);
    struct session session = analyze_scratch("square");
    assert_int_equal(session.programs[PROGRAM_ADAPTIVESYNC].verdict, VERDICT_FAIL);
    assert_true(mentions(&session.programs[PROGRAM_ADAPTIVESYNC].failures, "5.00 dB over"));
    assert_int_equal(session.programs[PROGRAM_MEDIASYNC].verdict, VERDICT_INCONCLUSIVE);
    assert_int_equal(session.verdict, VERDICT_INCONCLUSIVE);
    session_free(&session);
}

TEST(a_centre_above_minus_60_asks_for_four_more_places)
{
    write_flicker_capture("places/flicker/sine-center.wav", -56);
    write_flicker_capture("places/flicker/sine-top-left.wav", -56);
    write_flicker_capture("places/flicker/zigzag-center.wav", -64);
    struct session session = analyze_scratch("places");
    const struct strings *missing = &session.programs[PROGRAM_ADAPTIVESYNC].missing;
    assert_true(mentions(missing, "sine-bottom-right"));
    assert_false(mentions(missing, "sine-top-left") || mentions(missing, "zigzag"));
    session_free(&session);
}

TEST(the_worse_of_two_files_for_one_test_counts)
{
    write_flicker_capture("twice/flicker/sine-center.wav", -70);
    write_flicker_capture("twice/flicker/sine_center.wav", -40);
    struct session session = analyze_scratch("twice");
    assert_int_equal(session.verdict, VERDICT_FAIL);
    assert_true(mentions(&session.programs[PROGRAM_MEDIASYNC].failures, "sine-center~2"));
    session_free(&session);
}

TEST(a_fixed_rate_fails_both_programs)
{
    write_vrr_capture("fixed/vrr/hdr.wav", false);
    struct session session = analyze_scratch("fixed");
    assert_int_equal(session.verdict, VERDICT_FAIL);
    assert_true(mentions(&session.programs[PROGRAM_MEDIASYNC].failures, "144.0 Hz"));
    session_free(&session);
}

TEST(the_range_is_judged_for_each_program)
{
    write_flicker_capture("narrow/flicker/sine-center.wav", -70);
    scratch_write_text("narrow/SESSION.INI", "[display]\nmin_hz = 55\nmax_hz = 144\n");
    struct session session = analyze_scratch("narrow");
    assert_int_equal(session.programs[PROGRAM_ADAPTIVESYNC].verdict, VERDICT_INCONCLUSIVE);
    assert_int_equal(session.programs[PROGRAM_MEDIASYNC].verdict, VERDICT_FAIL);
    assert_int_equal(session.inputs.unused.count, 0);
    session_free(&session);
}

TEST(the_dark_level_reaches_the_measurement)
{
    write_flicker_capture("dark/flicker/sine-center.wav", -53);
    scratch_write_text("dark/session.ini", "[bench]\ndark = 0.25\n");
    struct session session = analyze_scratch("dark");
    assert_near(session.layout.captures[0].result.flicker.jeita_db.value, -53 + 20 * log10(2),
                0.05);
    session_free(&session);
}

TEST(an_unreadable_file_stops_nothing_else)
{
    scratch_write_text("damaged/flicker/static-60-center.wav", "RIFF\x10");
    write_flicker_capture("damaged/flicker/sine-center.wav", -40);
    struct session session = analyze_scratch("damaged");
    assert_int_equal(session.verdict, VERDICT_FAIL);
    require(session.findings.count > 0);
    assert_int_equal(session.findings.items[0].code, FINDING_UNREADABLE);
    assert_memory_equal(session.findings.items[0].message, "flicker/static-60-center.wav", 28);
    session_free(&session);
}

TEST(no_verdict_rests_on_settings_that_cannot_be_read)
{
    write_flicker_capture("doubt/flicker/sine-center.wav", -49);
    scratch_write_text("doubt/session.ini", "[bench]\ndark = minus 0.2\n");
    struct session session = analyze_scratch("doubt");
    assert_int_equal(session.verdict, VERDICT_INCONCLUSIVE);
    assert_true(findings_have(&session.findings, FINDING_UNREADABLE));
    session_free(&session);
}

static void shoot(const char *name, struct moving_box box)
{
    const struct still_camera camera = still_camera_default();
    struct error error;
    box.opens_s = 0.1;
    box.exposure_s = 1;
    assert_succeeds(still_camera_save(&camera, &box, scratch_path(name).string, &error), &error);
}

TEST(a_pull_down_fails_and_a_lone_photograph_asks_for_its_twin)
{
    double durations_s[24];
    moving_box_pull_down(24, 60, durations_s, 24);
    shoot("photos/jitter/24-a.jpg",
          (struct moving_box){.grid = {4, 6}, .durations_s = durations_s});
    shoot("photos/Jitter/25_A.JPG", (struct moving_box){.grid = {5, 5}});
    shoot("photos/Jitter/25_B.JPG", (struct moving_box){.grid = {5, 5}});
    struct session session = analyze_scratch("photos");
    const struct program *program = &session.programs[PROGRAM_MEDIASYNC];
    assert_int_equal(program->failures.count, 1);
    assert_true(mentions(&program->failures, "3:2"));
    assert_true(mentions(&program->missing, "jitter/24-b"));
    assert_false(mentions(&program->missing, "jitter/25"));
    session_free(&session);
}

TEST(frame_drop_takes_its_rate_from_the_session)
{
    double durations_s[60];
    moving_box_pull_down(60, 60, durations_s, 60);
    durations_s[32] *= 2;
    durations_s[33] = 0;
    shoot("drop/framedrop/max.jpg",
          (struct moving_box){.grid = {6, 10}, .has_bars = true, .durations_s = durations_s});
    struct session session = analyze_scratch("drop");
    assert_int_equal(session.verdict, VERDICT_INCONCLUSIVE);
    assert_false(findings_have(&session.findings, FINDING_UNREADABLE));
    session_free(&session);

    scratch_write_text("drop/session.ini", "[display]\nmin_hz = 48\nmax_hz = 60\n");
    session = analyze_scratch("drop");
    assert_true(
        mentions(&session.programs[PROGRAM_MEDIASYNC].failures, "framedrop/max: 1 dropped"));
    session_free(&session);
}

TEST(a_ripple_faster_than_the_display_is_not_its_refresh)
{
    write_vrr_capture("ripple/vrr/sdr.wav", false);
    scratch_write_text("ripple/session.ini", "[display]\nmin_hz = 48\nmax_hz = 60\n");
    struct session session = analyze_scratch("ripple");
    assert_int_equal(session.programs[PROGRAM_MEDIASYNC].verdict, VERDICT_INCONCLUSIVE);
    assert_true(findings_have(&session.findings, FINDING_NO_PATTERN));
    session_free(&session);
}

static void write_edid(const char *name, struct panel panel)
{
    const struct simulated_edid edid = edid_bytes_for(&panel);
    scratch_write(name, edid.bytes, edid.size);
}

TEST(the_edid_gives_the_range_the_tolerances_and_the_hdr_claim)
{
    struct panel panel = PANEL_GOOD_IPS;
    panel.increase_ms = 8.25;
    panel.decrease_ms = 9.75;
    panel.peak_cd_m2 = 650;
    write_edid("edid/EDID.BIN", panel);
    write_flicker_capture("edid/flicker/sine-center.wav", -70);
    struct session session = analyze_scratch("edid");
    assert_near(session.setup.settings.max_hz, panel.max_hz, 0);
    assert_false(setup_is_high_luminance(&session.setup));
    const struct program *adaptivesync = &session.programs[PROGRAM_ADAPTIVESYNC];
    assert_int_equal(adaptivesync->failures.count, 1);
    assert_true(mentions(&adaptivesync->failures, "increase by only 8.25 ms"));
    assert_int_equal(session.programs[PROGRAM_MEDIASYNC].verdict, VERDICT_INCONCLUSIVE);
    assert_true(mentions(&adaptivesync->missing, "vrr/hdr"));
    session_free(&session);

    write_vrr_capture("edid/vrr/hdr.wav", true);
    scratch_write_text("edid/session.ini", "[display]\nmin_hz = 30\nmax_luminance = 1000 nits\n");
    session = analyze_scratch("edid");
    assert_false(mentions(&session.programs[PROGRAM_MEDIASYNC].missing, "vrr/hdr"));
    assert_true(findings_have(&session.findings, FINDING_SOURCES_DISAGREE));
    assert_true(setup_is_high_luminance(&session.setup));
    session_free(&session);
}

TEST(a_labs_limit_turns_the_verdict_and_is_named)
{
    write_flicker_capture("strict/flicker/sine-center.wav", -70);
    struct limits limits = {0};
    struct session_options options = session_options_default();
    struct session session;
    struct error error;
    options.limits = &limits;
    assert_succeeds(limits_add(&limits, "flicker.limit_db", -72, &error), &error);
    assert_succeeds(session_analyze(scratch_path("strict").string, &options, &session, &error),
                    &error);
    assert_true(mentions(&session.programs[PROGRAM_MEDIASYNC].failures, "limit of -72 dB"));
    assert_true(findings_have(&session.findings, FINDING_OVERRIDDEN));
    session_free(&session);
    limits_free(&limits);
}

TEST(no_verdict_rests_on_a_profile_that_is_absent)
{
    write_flicker_capture("profile/flicker/sine-center.wav", -40);
    scratch_write_text("profile/session.ini", "[bench]\nsensor_profile = ../diode.ini\n");
    struct session session = analyze_scratch("profile");
    assert_int_equal(session.verdict, VERDICT_INCONCLUSIVE);
    assert_true(mentions(&session.programs[PROGRAM_MEDIASYNC].missing, "diode.ini"));
    session_free(&session);
}

TEST(a_cancelled_analysis_gives_no_result)
{
    write_flicker_capture("cancelled/flicker/sine-center.wav", -70);
    const atomic_bool cancelled = true;
    const struct session_options options = {.progress =
                                                &(struct progress){.cancelled = &cancelled}};
    struct session session;
    struct error error;
    assert_false(session_analyze(scratch_path("cancelled").string, &options, &session, &error));
}

TEST(settings_that_notepad_saved_as_text_are_read)
{
    scratch_write_text("notepad/session.ini.txt", "[bench]\ndark = 0.25\n");
    struct session session = analyze_scratch("notepad");
    assert_near(session.setup.settings.dark, 0.25, 0);
    session_free(&session);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_folder_with_no_captures_is_inconclusive),
        cmocka_unit_test(names_are_matched_loosely_and_the_rest_is_listed),
        cmocka_unit_test(square_wave_flicker_fails_adaptivesync_alone),
        cmocka_unit_test(a_centre_above_minus_60_asks_for_four_more_places),
        cmocka_unit_test(the_worse_of_two_files_for_one_test_counts),
        cmocka_unit_test(a_fixed_rate_fails_both_programs),
        cmocka_unit_test(the_range_is_judged_for_each_program),
        cmocka_unit_test(the_dark_level_reaches_the_measurement),
        cmocka_unit_test(an_unreadable_file_stops_nothing_else),
        cmocka_unit_test(no_verdict_rests_on_settings_that_cannot_be_read),
        cmocka_unit_test(a_pull_down_fails_and_a_lone_photograph_asks_for_its_twin),
        cmocka_unit_test(frame_drop_takes_its_rate_from_the_session),
        cmocka_unit_test(a_ripple_faster_than_the_display_is_not_its_refresh),
        cmocka_unit_test(the_edid_gives_the_range_the_tolerances_and_the_hdr_claim),
        cmocka_unit_test(a_labs_limit_turns_the_verdict_and_is_named),
        cmocka_unit_test(no_verdict_rests_on_a_profile_that_is_absent),
        cmocka_unit_test(a_cancelled_analysis_gives_no_result),
        cmocka_unit_test(settings_that_notepad_saved_as_text_are_read),
    };
    return RUN_TESTS(tests);
}
