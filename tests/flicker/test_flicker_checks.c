#include <stdlib.h>

#include "support/flicker_trial.h"

static struct waveform good_light(void)
{
    return flickering_light(15, depth_of_db(-60), 20, 2000);
}

static void assert_blocked_by(const struct trial *trial, enum finding_code code)
{
    assert_int_equal(trial->result.verdict, VERDICT_INCONCLUSIVE);
    assert_true(findings_have(&trial->findings, code));
}

TEST(a_good_capture_is_only_provisional)
{
    const struct trial *trial = trial_of(good_light());
    assert_int_equal(trial->result.verdict, VERDICT_PASS);
    assert_int_equal(trial->findings.codes, 1U << FINDING_PROVISIONAL);
}

TEST(short_or_slow_captures_are_too_short)
{
    const double shapes[][2] = {{19.9, 1000}, {0.001, 1000}, {0.016, 1000}, {30, 100}, {100, 0.5}};
    for (size_t i = 0; i < 5; i++) {
        assert_blocked_by(trial_of(flickering_light(15, 0.001, shapes[i][0], shapes[i][1])),
                          FINDING_TOO_SHORT);
    }
    assert_int_equal(trial_of(flickering_light(15, 0.001, 19.999, 1000))->result.verdict,
                     VERDICT_PASS);
}

TEST(a_change_of_picture_is_not_steady)
{
    struct waveform light = good_light();
    tones_add_pulses(&light, 0.05, 0.3, 0.15);
    assert_blocked_by(trial_of(light), FINDING_NOT_STEADY);
}

TEST(clipping_and_gaps_block_the_verdict)
{
    struct waveform light = good_light();
    tones_clip(&light, 0, 1);
    assert_blocked_by(trial_of(light), FINDING_CLIPPED);

    light = good_light();
    light.gaps = calloc(1, sizeof *light.gaps);
    light.gap_count = 1;
    assert_blocked_by(trial_of(light), FINDING_GAP);
}

TEST(noise_above_the_limit_is_no_failure)
{
    struct waveform light = good_light();
    tones_add_noise(&light, 0.12, 2);
    assert_blocked_by(trial_of(light), FINDING_NOISY);
}

TEST(a_level_at_the_limit_is_marginal_and_still_judged)
{
    const struct trial *trial = trial_of(flickering_light(15, depth_of_db(-50), 20, 2000));
    assert_true(findings_have(&trial->findings, FINDING_MARGINAL));
    assert_int_not_equal(trial->result.verdict, VERDICT_INCONCLUSIVE);
}

TEST(a_signal_that_sticks_has_no_level)
{
    assert_blocked_by(trial_of(tones_level(0.4, 20, 1000)), FINDING_CLIPPED);

    struct waveform light = flickering_light(15, depth_of_db(-45), 20, 1000);
    for (size_t i = 5000; i < 9000; i++) {
        light.samples[i] = 1;
    }
    const struct trial *trial = trial_of(light);
    assert_blocked_by(trial, FINDING_CLIPPED);
    assert_false(figure_is_known(trial->result.flicker_db));
}

TEST(coarse_steps_need_noise_to_dither_them)
{
    struct waveform light = flickering_light(15, depth_of_db(-48), 20, 5000);
    tones_quantise(&light, 0.01);
    assert_blocked_by(trial_of(light), FINDING_NOISY);

    light = flickering_light(15, depth_of_db(-48), 20, 5000);
    tones_add_noise(&light, 0.006, 2);
    tones_quantise(&light, 0.01);
    const struct trial *trial = trial_of(light);
    assert_near(trial->result.jeita_db.value, -48, 0.3);
    assert_int_equal(trial->result.verdict, VERDICT_FAIL);
}

TEST(light_that_is_absent_or_negative_is_not_judged)
{
    assert_blocked_by(trial_with(good_light(), (struct flicker_options){.dark = 1.5}),
                      FINDING_NO_PATTERN);
    assert_blocked_by(
        trial_with(flickering_light(20, 0.01, 20, 1000), (struct flicker_options){.dark = 0.998}),
        FINDING_NO_PATTERN);
}

TEST(pwm_that_the_recorder_aliased_is_no_failure)
{
    struct waveform light = tones_level(0.1, 20, 10000);
    tones_add_pulses(&light, 243.3, 0.3, 0.5);
    tones_add_noise(&light, 1e-4, 1);
    assert_blocked_by(trial_of(light), FINDING_NOISY);
}

TEST(no_samples_no_rate_and_cancelling_are_errors)
{
    const atomic_bool cancelled = true;
    const struct progress progress = {.cancelled = &cancelled};
    const struct flicker_options options = {.progress = &progress};
    struct waveform light = good_light();
    struct trial trial = {0};
    struct error error;
    assert_false(flicker_measure(&light, &options, &trial.result, &trial.findings, &error));
    assert_contains(error.message, "cancelled");
    light.rate_hz = NAN;
    assert_false(flicker_measure(&light, &options, &trial.result, &trial.findings, &error));
    assert_contains(error.message, "sample rate");
    waveform_free(&light);
    assert_false(flicker_measure(&light, &options, &trial.result, &trial.findings, &error));
    assert_contains(error.message, "no samples");
}

TEST(high_harmonics_of_narrow_pulses_are_known_as_aliases)
{
    const double hz_and_duty[][2] = {{90.1, 0.1}, {209.579435, 0.05}};
    for (size_t i = 0; i < 2; i++) {
        struct waveform light = tones_level(0.002, 20, 10000);
        tones_add_pulses(&light, hz_and_duty[i][0], hz_and_duty[i][1], 0.6);
        tones_add_noise(&light, 2e-4, 1);
        assert_blocked_by(trial_of(light), FINDING_NOISY);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_good_capture_is_only_provisional),
        cmocka_unit_test(short_or_slow_captures_are_too_short),
        cmocka_unit_test(a_change_of_picture_is_not_steady),
        cmocka_unit_test(clipping_and_gaps_block_the_verdict),
        cmocka_unit_test(noise_above_the_limit_is_no_failure),
        cmocka_unit_test(a_level_at_the_limit_is_marginal_and_still_judged),
        cmocka_unit_test(a_signal_that_sticks_has_no_level),
        cmocka_unit_test(coarse_steps_need_noise_to_dither_them),
        cmocka_unit_test(light_that_is_absent_or_negative_is_not_judged),
        cmocka_unit_test(pwm_that_the_recorder_aliased_is_no_failure),
        cmocka_unit_test(no_samples_no_rate_and_cancelling_are_errors),
        cmocka_unit_test(high_harmonics_of_narrow_pulses_are_known_as_aliases),
    };
    return RUN_TESTS(tests);
}
