#include "sim/photodiode.h"

#include "base/array.h"
#include "dsp/stats.h"
#include "support/check.h"

static const struct photodiode IDEAL = {.rate_hz = 100000, .gain = 1};
static const struct panel PLAIN = {.gamma = 2.2, .rise_tau_s = 2e-3, .fall_tau_s = 1e-3};

static struct waveform record(const struct panel *panel, struct show *show)
{
    struct waveform light;
    struct error error;
    assert_succeeds(photodiode_record(&IDEAL, panel, show, &light, &error), &error);
    show_free(show);
    return light;
}

static double first_time_above_s(const struct waveform *light, double level)
{
    size_t i = 0;
    while (i < light->count && light->samples[i] < level) {
        i++;
    }
    return (double)i / light->rate_hz;
}

TEST(a_rise_takes_tau_times_ln_9)
{
    struct show show = {0};
    show_g2g_pair(&show, 0, 255, 144, 1);
    struct waveform light = record(&PLAIN, &show);
    assert_near(first_time_above_s(&light, 0.9) - first_time_above_s(&light, 0.1), 2e-3 * log(9),
                2e-5);
    waveform_free(&light);
}

TEST(pwm_dims_by_its_duty)
{
    struct panel panel = PLAIN;
    panel.pwm_hz = 1230;
    panel.pwm_duty = 0.3;
    struct show show = {0};
    show_hold(&show, 255, 100, 100);
    struct waveform light = record(&panel, &show);
    assert_near(stats_mean_of_samples(light.samples, light.count), 0.3, 1e-4);
    waveform_free(&light);
}

/* In VESA's test tool a loop at 144 Hz is 5201 frames, with each ordered pair twice. */
TEST(the_loop_is_the_test_tools)
{
    static const int LEVELS[] = {0, 1, 2, 3, 4, 5, 6, 7, 8};
    struct show show = {0};
    show_g2g_loops(&show, LEVELS, COUNT_OF(LEVELS), 144, 1);
    assert_int_equal(show.count, 5201 + 36);
    int shown[9][9] = {0};
    for (size_t i = 1; i < show.count; i++) {
        shown[show.refreshes[i - 1].code][show.refreshes[i].code]++;
    }
    for (size_t pair = 0; pair < 81; pair++) {
        assert_true(pair / 9 == pair % 9 || shown[pair / 9][pair % 9] == 2);
    }
    show_free(&show);
}

TEST(every_rate_sequence_stays_in_the_range)
{
    for (size_t i = 0; i < RATE_SEQUENCE_COUNT; i++) {
        struct show show = {0};
        show_rate_sequence(&show, &RATE_SEQUENCES[i], 48, 144, 5, 1);
        assert_near(show.duration_s, 5, 1 / 47.0);
        for (size_t frame = 0; frame < show.count; frame++) {
            assert_near(1 / show.refreshes[frame].duration_s, 96, 48.05);
        }
        show_free(&show);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_rise_takes_tau_times_ln_9),
        cmocka_unit_test(pwm_dims_by_its_duty),
        cmocka_unit_test(the_loop_is_the_test_tools),
        cmocka_unit_test(every_rate_sequence_stays_in_the_range),
    };
    return RUN_TESTS(tests);
}
