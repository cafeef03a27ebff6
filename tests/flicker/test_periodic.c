#include "sim/photodiode.h"
#include "support/flicker_trial.h"

static struct waveform pulsed_light(double hz, double seconds)
{
    struct waveform light = tones_level(0.2, seconds, 100000);
    tones_add_pulses(&light, hz, 0.25, 0.8);
    tones_add_noise(&light, 0.01, 1);
    return light;
}

static void assert_holds(struct figure figure, double truth, double greatest_u95)
{
    assert_near(figure.value, truth, figure.u95);
    assert_true(figure.u95 < greatest_u95);
}

TEST(a_noisy_sine_has_its_closed_form_figures)
{
    struct waveform light = flickering_light(306.6, 0.04, 1, 50000);
    tones_add_noise(&light, 0.02, 2);
    const struct flicker_periodic *periodic = &trial_of(light)->result.periodic;
    assert_near(periodic->dominant_hz, 306.6, 0.02);
    assert_holds(periodic->percent_flicker, 4, 0.3);
    assert_holds(periodic->flicker_index, 0.04 / M_PI, 2e-4);
    assert_holds(periodic->svm, 0.04 / 0.5, 0.005);
    assert_int_equal(periodic->ieee_1789, IEEE_1789_NO_OBSERVABLE_EFFECT);
    assert_true(isnan(periodic->pwm_hz));
}

TEST(pwm_is_measured_from_a_few_cycles_or_many)
{
    const double cycles[] = {2.4, 7, 15.9, 16.1, 300};
    for (size_t i = 0; i < 5; i++) {
        const struct trial *trial = trial_of(pulsed_light(123.4, cycles[i] / 123.4));
        assert_near(trial->result.periodic.pwm_hz, 123.4, 0.5);
        assert_holds(trial->result.periodic.percent_flicker, 100 * 0.8 / 1.2, 2);
        assert_holds(trial->result.periodic.flicker_index, 0.25 * 0.6 / 0.4, 0.01);
        assert_true(findings_have(&trial->findings, FINDING_PWM));
    }
}

TEST(less_than_two_cycles_give_no_figures)
{
    for (int tenths = 5; tenths < 18; tenths++) {
        const struct flicker_periodic *periodic =
            &trial_of(pulsed_light(100, tenths / 1000.0))->result.periodic;
        assert_true(isnan(periodic->dominant_hz));
        assert_false(figure_is_known(periodic->percent_flicker));
    }
}

TEST(the_fundamental_is_found_under_a_stronger_harmonic)
{
    struct waveform light = flickering_light(330, 0.1, 1, 20000);
    tones_add_sine(&light, 110, 0.03);
    assert_near(trial_of(light)->result.periodic.dominant_hz, 110, 0.01);
}

TEST(a_wandering_oscillator_is_followed)
{
    struct waveform light = tones_level(1, 6, 20000);
    for (size_t i = 0; i < light.count; i++) {
        const double time_s = i / light.rate_hz;
        light.samples[i] += (float)(0.5 * sin(2 * M_PI * (306.6 * time_s + 2 * sin(time_s))));
    }
    tones_add_noise(&light, 0.003, 1);
    const struct flicker_periodic *periodic = &trial_of(light)->result.periodic;
    assert_holds(periodic->percent_flicker, 50, 0.5);
    assert_holds(periodic->svm, 1, 0.01);
}

TEST(a_slow_ripple_under_fast_pwm_sets_the_ieee_class)
{
    struct waveform light = flickering_light(9001, 0.7, 1, 48000);
    tones_add_sine(&light, 100, 0.2);
    const struct flicker_periodic *periodic = &trial_of(light)->result.periodic;
    assert_near(periodic->pwm_hz, 9001, 0.01);
    assert_int_equal(periodic->ieee_1789, IEEE_1789_HIGH_RISK);
}

TEST(a_fast_recorder_shows_lines_beyond_its_decimated_range)
{
    struct waveform light = flickering_light(250300, 0.3, 0.1, 4e6);
    assert_near(trial_of(light)->result.periodic.dominant_hz, 250300, 0.5);
}

TEST(refreshes_at_random_are_flicker_and_neither_noise_nor_a_line)
{
    const struct panel oled = {
        .gamma = 2.2, .rise_tau_s = 1e-4, .fall_tau_s = 1e-4, .dip_depth = 0.9, .dip_s = 0.0015};
    const struct photodiode photodiode = {
        .rate_hz = 20000, .gain = 2, .floor_noise = 1e-4, .seed = 1};
    struct show show = {0};
    for (unsigned i = 1; show.duration_s < 20.1; i++) {
        show_hold(&show, 127, 48 + 96 * fmod(M_SQRT2 * i * i, 1), 1);
    }
    struct waveform light;
    struct error error;
    assert_succeeds(photodiode_record(&photodiode, &oled, &show, &light, &error), &error);
    show_free(&show);
    const struct flicker_result *result = &trial_of(light)->result;
    assert_int_equal(result->verdict, VERDICT_FAIL);
    assert_true(result->noise_db < -90);
    assert_true(isnan(result->periodic.dominant_hz));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_noisy_sine_has_its_closed_form_figures),
        cmocka_unit_test(pwm_is_measured_from_a_few_cycles_or_many),
        cmocka_unit_test(less_than_two_cycles_give_no_figures),
        cmocka_unit_test(the_fundamental_is_found_under_a_stronger_harmonic),
        cmocka_unit_test(a_wandering_oscillator_is_followed),
        cmocka_unit_test(a_slow_ripple_under_fast_pwm_sets_the_ieee_class),
        cmocka_unit_test(a_fast_recorder_shows_lines_beyond_its_decimated_range),
        cmocka_unit_test(refreshes_at_random_are_flicker_and_neither_noise_nor_a_line),
    };
    return RUN_TESTS(tests);
}
