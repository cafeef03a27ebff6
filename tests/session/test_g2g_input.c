#include "session/g2g_input.h"

#include "formats/wav.h"
#include "support/g2g_trial.h"
#include "support/scratch.h"

struct outcome {
    struct g2g_result result;
    struct strings used;
    struct findings findings;
    struct error error;
};

/* Frees `light`. */
static void write_wav(const char *name, struct waveform light)
{
    struct error error;
    assert_succeeds(wav_write(scratch_path(name).string, &light, &error), &error);
    waveform_free(&light);
}

static void write_pair(const char *name, int low, int high)
{
    write_wav(name, trial_pair(&TRIAL_PROBE, &TRIAL_PANEL, (struct g2g_pair){low, high}, 3));
}

static void write_osrtt(const char *name)
{
    struct text text = {0};
    for (int from = 0; from <= 102; from += 102) {
        struct show show = {0};
        show_hold(&show, from, TRIAL_HZ, 4);
        show_hold(&show, 102 - from, TRIAL_HZ, 10);
        struct photodiode probe = TRIAL_PROBE;
        probe.rate_hz = 50000;
        struct waveform light = trial_record(&probe, &TRIAL_PANEL, &show);
        text_append(&text, "%d,%d,%zu,%zu", from, 102 - from, 20 * light.count, light.count);
        for (size_t i = 0; i < light.count; i++) {
            text_append(&text, ",%.0f", 65536 * light.samples[i]);
        }
        text_append(&text, "\r\n");
        waveform_free(&light);
    }
    scratch_write_text(name, text_string(&text));
    text_free(&text);
}

static bool measure(const char *name, struct outcome *outcome)
{
    return g2g_measure_path(scratch_path(name).string, &(struct waveform_file_options){0},
                            &(struct g2g_options){.revision = CTS_1_0}, &outcome->result,
                            &outcome->used, &outcome->findings, &outcome->error);
}

static void finish(struct outcome *outcome, size_t used_files)
{
    assert_int_equal(outcome->used.count, used_files);
    g2g_result_free(&outcome->result);
    strings_free(&outcome->used);
    findings_free(&outcome->findings);
}

TEST(a_profile_straightens_every_pair_and_is_overdue_once)
{
    /* The sensor reads the square root of the light, which would make falls seem far slower. */
    struct calibration profile = calibration_blank();
    profile.kind = CALIBRATION_PHOTOSENSOR;
    profile.due = (struct date){"2000-01-01"};
    text_format(profile.unit, sizeof profile.unit, "FS");
    for (; profile.point_count < 20; profile.point_count++) {
        const double reading = 0.05 * (double)(profile.point_count + 1);
        profile.points[profile.point_count] =
            (struct calibration_point){reading, 300 * reading * reading};
    }
    static const char *const NAMES[] = {"bent/0-255.wav", "bent/63-255.wav"};
    for (int i = 0; i < 2; i++) {
        struct waveform light =
            trial_pair(&TRIAL_PROBE, &TRIAL_PANEL, (struct g2g_pair){63 * i, 255}, 3);
        for (size_t k = 0; k < light.count; k++) {
            light.samples[k] = sqrtf(light.samples[k]);
        }
        write_wav(NAMES[i], light);
    }
    struct outcome outcome = {0};
    assert_succeeds(g2g_measure_calibrated(
                        &profile, scratch_path("bent").string, &(struct waveform_file_options){0},
                        &(struct g2g_options){.revision = CTS_1_0, .dark = NAN}, &outcome.result,
                        &outcome.used, &outcome.findings, &outcome.error),
                    &outcome.error);
    assert_true_time(trial_row(&outcome.result, 255, 0), &TRIAL_PANEL);
    assert_true_time(trial_row(&outcome.result, 63, 255), &TRIAL_PANEL);
    size_t overdue = 0;
    for (size_t i = 0; i < outcome.findings.count; i++) {
        overdue += outcome.findings.items[i].code == FINDING_OVERDUE;
    }
    assert_int_equal(overdue, 1);
    finish(&outcome, 2);
}

TEST(pair_files_are_known_by_their_names_and_other_files_are_ignored)
{
    write_pair("pairs/63-191.wav", 63, 191);
    write_pair("pairs/G2G_191_063.WAV", 63, 191);
    write_pair("pairs/pair 255 to 0.wav", 0, 255);
    write_pair("pairs/12-20.wav", 0, 63);
    write_pair("pairs/2024-0-127.wav", 0, 63);
    scratch_write_text("pairs/notes.txt", "Overdrive: normal\n");
    struct outcome outcome = {0};
    assert_succeeds(measure("pairs", &outcome), &outcome.error);
    assert_int_equal(trial_row(&outcome.result, 191, 63)->repeats, 6);
    assert_true_time(trial_row(&outcome.result, 0, 255), &TRIAL_PANEL);
    assert_int_equal(trial_row(&outcome.result, 0, 127)->repeats, 0);
    finish(&outcome, 3);
}

TEST(one_pair_of_other_levels_is_measured_but_not_judged)
{
    write_pair("40-200.wav", 40, 200);
    struct outcome outcome = {0};
    assert_succeeds(measure("40-200.wav", &outcome), &outcome.error);
    assert_int_equal(outcome.result.verdict, VERDICT_NONE);
    assert_int_equal(outcome.result.transition_count, 2);
    assert_true_time(trial_row(&outcome.result, 40, 200), &TRIAL_PANEL);
    finish(&outcome, 1);
}

TEST(a_folder_may_hold_one_loop_under_any_name)
{
    const struct g2g_levels levels = g2g_levels(CTS_1_0);
    struct show show = {0};
    show_g2g_loops(&show, levels.codes, levels.count, TRIAL_HZ, 1);
    write_wav("one/monday.wav", trial_record(&TRIAL_PROBE, &TRIAL_PANEL, &show));
    scratch_write_text("one/notes.txt", "Overdrive: normal\n");
    struct outcome outcome = {0};
    assert_succeeds(measure("one", &outcome), &outcome.error);
    assert_true_time(trial_row(&outcome.result, 127, 255), &TRIAL_PANEL);
    finish(&outcome, 1);
}

TEST(several_osrtt_files_are_repeats)
{
    write_osrtt("osrtt/001-RAW-OSRTT.csv");
    write_osrtt("osrtt/002-RAW-OSRTT.csv");
    scratch_write_text("osrtt/001-GAMMA-OSRTT.csv", "RGB,Light Level\n0,2000\n255,60000\n");
    struct outcome outcome = {0};
    assert_succeeds(measure("osrtt", &outcome), &outcome.error);
    assert_int_equal(trial_row(&outcome.result, 102, 0)->repeats, 2);
    assert_true_time(trial_row(&outcome.result, 0, 102), &TRIAL_PANEL);
    finish(&outcome, 2);
}

static void assert_refused(const char *name, const char *naming, size_t used_files)
{
    struct outcome outcome = {0};
    assert_false(measure(name, &outcome));
    assert_contains(outcome.error.message, naming);
    finish(&outcome, used_files);
}

TEST(what_cannot_be_measured_is_named)
{
    write_pair("broken/0-63.wav", 0, 63);
    scratch_write("broken/0-127.wav", (char[64]){0}, 64);
    assert_refused("broken", "0-127.wav", 2);
    write_pair("two/a.wav", 0, 63);
    write_pair("two/b.wav", 0, 63);
    assert_refused("two", "a.wav and b.wav", 2);
    scratch_write_text("none/readme.md", "");
    assert_refused("none", "no recording", 0);
    assert_refused("absent.wav", "absent.wav", 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_profile_straightens_every_pair_and_is_overdue_once),
        cmocka_unit_test(pair_files_are_known_by_their_names_and_other_files_are_ignored),
        cmocka_unit_test(one_pair_of_other_levels_is_measured_but_not_judged),
        cmocka_unit_test(a_folder_may_hold_one_loop_under_any_name),
        cmocka_unit_test(several_osrtt_files_are_repeats),
        cmocka_unit_test(what_cannot_be_measured_is_named),
    };
    return RUN_TESTS(tests);
}
