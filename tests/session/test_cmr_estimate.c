#include <jansson.h>

#include "base/array.h"
#include "formats/wav.h"
#include "session/cmr_estimate.h"
#include "session/cmr_input.h"
#include "sim/blur_folder.h"
#include "support/g2g_trial.h"
#include "support/program.h"
#include "support/scratch.h"

#define LOOPS 2

static struct panel panel_at(double hz, double tau_s)
{
    return (struct panel){.max_hz = hz,
                          .width = 1920,
                          .height = 1080,
                          .diagonal_in = 27,
                          .gamma = 2.2,
                          .black = 1e-3,
                          .rise_tau_s = tau_s,
                          .fall_tau_s = 0.8 * tau_s};
}

static struct waveform record(const struct panel *panel, struct photodiode probe)
{
    const struct g2g_levels levels = g2g_levels(CTS_1_0);
    struct show show = {0};
    show_g2g_loops(&show, levels.codes, levels.count, panel->max_hz, LOOPS);
    return trial_record(&probe, panel, &show);
}

static struct cmr_estimate estimate_of(const struct panel *panel, struct photodiode probe)
{
    struct waveform light = record(panel, probe);
    const struct g2g_options options = {.revision = CTS_1_0, .dark = probe.dark};
    struct g2g_result result;
    struct findings findings = {0};
    struct cmr_estimate estimate;
    struct error error;
    assert_succeeds(g2g_measure_loop(&light, &options, &result, &findings, &error), &error);
    assert_succeeds(cmr_estimate_from_g2g(&result, panel->max_hz, panel->width, panel->height,
                                          &estimate, &error),
                    &error);
    g2g_result_free(&result);
    findings_free(&findings);
    waveform_free(&light);
    return estimate;
}

static void assert_agrees_with_camera(const struct panel *panel)
{
    struct high_speed_camera camera = high_speed_camera_default();
    camera.height = 4;
    camera.read_noise = 2;
    camera.shot_noise = 0.05;
    const struct path folder = scratch_path("cmr");
    struct cmr_result result = {0};
    struct findings findings = {0};
    struct error error;
    assert_succeeds(blur_folder_write(folder.string, &camera, panel, NULL, &error), &error);
    assert_succeeds(cmr_measure_folder(folder.string, &(struct cmr_overrides){0}, NULL, &result,
                                       NULL, &findings, &error),
                    &error);
    assert_int_equal(result.missing.count, 0);
    assert_near(estimate_of(panel, TRIAL_PROBE).cmr.value, result.cmr.value,
                0.1 * result.cmr.value);
    cmr_result_free(&result);
    findings_free(&findings);
}

TEST(an_overdriven_lcd_is_within_a_tenth_of_the_camera)
{
    struct panel panel = panel_at(144, 1.8e-3);
    panel.dark_slowness = 0.6;
    panel.overdrive = 0.08;
    assert_agrees_with_camera(&panel);
}

TEST(a_slow_lcd_is_within_a_tenth_of_the_camera)
{
    const struct panel panel = panel_at(240, 3e-3);
    assert_agrees_with_camera(&panel);
}

TEST(an_oled_below_one_ppf_is_within_a_tenth_of_the_camera)
{
    const struct panel panel = panel_at(480, 5e-5);
    assert_agrees_with_camera(&panel);
}

TEST(a_pulsed_backlight_gives_no_estimate)
{
    struct panel panel = panel_at(240, 2e-3);
    panel.pwm_hz = 1003;
    panel.pwm_duty = 0.5;
    const struct cmr_estimate estimate = estimate_of(&panel, TRIAL_PROBE);
    assert_false(figure_is_known(estimate.cmr));
    assert_contains(estimate.note, "pulsed");
}

TEST(a_clipped_white_gives_no_estimate)
{
    const struct panel panel = panel_at(240, 2e-3);
    struct photodiode probe = TRIAL_PROBE;
    probe.gain = 1.2;
    const struct cmr_estimate estimate = estimate_of(&panel, probe);
    assert_false(figure_is_known(estimate.cmr));
    assert_contains(estimate.note, "clipped");
}

TEST(the_command_adds_the_estimate_and_changes_nothing_else)
{
    const struct panel panel = panel_at(240, 1e-3);
    const struct path path = scratch_path("loop.wav");
    struct waveform light = record(&panel, TRIAL_PROBE);
    struct error error;
    assert_succeeds(wav_write(path.string, &light, &error), &error);
    waveform_free(&light);

    struct run runs[] = {
        RUN_PROGRAM("g2g", path.string, "--cts", "1.0", "--json"),
        RUN_PROGRAM("g2g", path.string, "--cts", "1.0", "--json", "--hz", "240", "--hres", "1920",
                    "--vres", "1080"),
        RUN_PROGRAM("g2g", path.string, "--cts", "1.0", "--hz", "240", "--hres", "1920", "--vres",
                    "1080"),
        RUN_PROGRAM("g2g", path.string, "--hz", "240"),
    };
    json_t *plain = json_loads(text_string(&runs[0].out), 0, NULL);
    json_t *fuller = json_loads(text_string(&runs[1].out), 0, NULL);
    const json_t *estimate = json_object_get(fuller, "clearmr_estimate");
    assert_near(json_number_value(json_object_get(estimate, "ppf")), 7.830 / 4, 0.001);
    json_object_del(fuller, "clearmr_estimate");
    json_object_del(fuller, "clearmr_estimate_note");
    assert_true(json_equal(plain, fuller));
    assert_contains(text_string(&runs[2].out), "Estimated CMR");
    assert_int_equal(runs[3].status, 2);
    assert_contains(text_string(&runs[3].err), "--hres");
    json_decref(plain);
    json_decref(fuller);
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        run_free(&runs[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_overdriven_lcd_is_within_a_tenth_of_the_camera),
        cmocka_unit_test(a_slow_lcd_is_within_a_tenth_of_the_camera),
        cmocka_unit_test(an_oled_below_one_ppf_is_within_a_tenth_of_the_camera),
        cmocka_unit_test(a_pulsed_backlight_gives_no_estimate),
        cmocka_unit_test(a_clipped_white_gives_no_estimate),
        cmocka_unit_test(the_command_adds_the_estimate_and_changes_nothing_else),
    };
    return RUN_TESTS(tests);
}
