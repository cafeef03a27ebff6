#include "dsp/clipping.h"

#include <math.h>

#include "dsp/capture_checks.h"
#include "support/check.h"
#include "support/tones.h"

static struct waveform noisy_sine(double amplitude, double noise, unsigned seed)
{
    struct waveform light = tones_level(100, 2, 10000);
    tones_add_sine(&light, 13.7, amplitude);
    tones_add_noise(&light, noise, seed);
    return light;
}

static void assert_unclipped(struct waveform light)
{
    const struct rails rails = clipping_find_rails(&light);
    assert_int_equal(rails.low_count + rails.high_count, 0);
    waveform_free(&light);
}

TEST(unmarked_rails_are_found_on_both_sides)
{
    struct waveform light = noisy_sine(10, 0.01, 1);
    tones_clip(&light, 95, 105);
    const struct rails rails = clipping_find_rails(&light);
    assert_near(rails.low, 95, 0);
    assert_near(rails.high, 105, 0);
    /* A sine is above half its amplitude for a third of the time. */
    assert_near((double)rails.high_count / light.count, 1.0 / 3, 0.01);
    waveform_free(&light);
}

TEST(a_rail_that_leaves_only_the_tips_of_the_noise_is_found)
{
    struct waveform light = noisy_sine(0, 1, 2);
    tones_clip(&light, 0, 98);
    assert_near(clipping_find_rails(&light).high, 98, 0);
    waveform_free(&light);
}

TEST(one_sample_at_a_marked_rail_counts)
{
    struct waveform light = noisy_sine(1, 0.01, 3);
    light.ceiling = light.samples[77] = 128;
    assert_int_equal(clipping_find_rails(&light).high_count, 1);
    waveform_free(&light);
}

TEST(coarse_steps_are_no_rail_at_any_noise_or_depth)
{
    for (unsigned trial = 0; trial < 120; trial++) {
        struct waveform light = noisy_sine(0.37 * (trial % 12), 0.013 * trial, trial + 1);
        tones_quantise(&light, 1.003 + 0.002 * trial);
        assert_unclipped(light);
    }
}

TEST(a_flat_top_is_a_rail_only_where_the_rest_has_noise)
{
    struct waveform clean = tones_level(0.1, 1, 10000);
    tones_add_pulses(&clean, 243, 0.3, 1);
    assert_unclipped(clean);
    assert_unclipped(tones_level(1, 1, 1000));

    struct waveform noisy = tones_level(0.1, 1, 10000);
    tones_add_pulses(&noisy, 243, 0.3, 1);
    tones_add_noise(&noisy, 0.001, 4);
    tones_clip(&noisy, -1, 1);
    assert_near(clipping_find_rails(&noisy).high, 1, 0);
    waveform_free(&noisy);
}

TEST(a_low_rail_matters_unless_it_is_the_dark_level)
{
    struct waveform light = tones_level(0, 1, 10000);
    tones_add_pulses(&light, 243, 0.3, 1);
    tones_add_noise(&light, 0.001, 5);
    tones_clip(&light, 0, 2);
    const struct rails rails = clipping_find_rails(&light);
    struct findings findings = {0};
    capture_check_clipping(&light, &rails, 0, &findings);
    assert_int_equal(findings.count, 0);
    capture_check_clipping(&light, &rails, -0.1, &findings);
    assert_true(findings_have(&findings, FINDING_CLIPPED));
    findings_free(&findings);
    waveform_free(&light);
}

TEST(gaps_are_summed_and_placed)
{
    struct waveform_gap gaps[] = {{1500, 0.010}, {1800, 0.002}};
    const struct waveform light = {.rate_hz = 1000, .gaps = gaps, .gap_count = 2};
    struct findings findings = {0};
    capture_check_gaps(&light, &findings);
    require(findings.count == 1);
    assert_contains(findings.items[0].message, "12 ms of samples in 2 places, the first 1.500 s");
    findings_free(&findings);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(unmarked_rails_are_found_on_both_sides),
        cmocka_unit_test(a_rail_that_leaves_only_the_tips_of_the_noise_is_found),
        cmocka_unit_test(one_sample_at_a_marked_rail_counts),
        cmocka_unit_test(coarse_steps_are_no_rail_at_any_noise_or_depth),
        cmocka_unit_test(a_flat_top_is_a_rail_only_where_the_rest_has_noise),
        cmocka_unit_test(a_low_rail_matters_unless_it_is_the_dark_level),
        cmocka_unit_test(gaps_are_summed_and_placed),
    };
    return RUN_TESTS(tests);
}
