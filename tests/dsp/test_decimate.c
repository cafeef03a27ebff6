#include "dsp/decimate.h"

#include <math.h>

#include "base/parallel.h"
#include "support/check.h"
#include "support/tones.h"

static const struct decimation TO_500_HZ = {.factor = 40, .pass_hz = 75, .rejection_db = 120};

static struct waveform decimated(const struct waveform *input)
{
    struct waveform output;
    struct error error;
    assert_succeeds(decimate(input, &TO_500_HZ, NULL, &output, &error), &error);
    return output;
}

/* The greatest difference from the input's own samples, or else from its level, away from the ends.
 */
static double worst_error(double hz, bool should_pass)
{
    struct waveform input = tones_level(1, 0.5, 20000);
    tones_add_sine(&input, hz, 1);
    struct waveform output = decimated(&input);
    assert_near(output.rate_hz, 500, 0);
    double worst = 0;
    for (size_t i = 10; i + 10 < output.count; i++) {
        worst = fmax(worst, fabsf(output.samples[i] - (should_pass ? input.samples[40 * i] : 1)));
    }
    waveform_free(&input);
    waveform_free(&output);
    return worst;
}

TEST(the_pass_band_is_flat_and_has_no_delay)
{
    for (int hz = 5; hz <= 75; hz += 10) {
        assert_near(worst_error(hz, true), 0, 5e-6);
    }
}

TEST(nothing_aliases_into_the_pass_band)
{
    for (int hz = 430; hz < 10000; hz += 497) {
        assert_near(worst_error(hz, false), 0, 5e-6);
    }
}

TEST(a_level_holds_to_the_ends_even_when_shorter_than_the_filter)
{
    struct waveform input = tones_level(0.7, 0.00405, 20000);
    struct waveform output = decimated(&input);
    assert_int_equal(output.count, 3);
    for (size_t i = 0; i < output.count; i++) {
        assert_near(output.samples[i], 0.7, 1e-6);
    }
    waveform_free(&input);
    waveform_free(&output);
}

TEST(the_thread_count_changes_nothing)
{
    struct waveform input = tones_level(1, 50, 20000);
    tones_add_noise(&input, 0.1, 1);
    parallel_set_limit(1);
    struct waveform alone = decimated(&input);
    parallel_set_limit(4);
    struct waveform shared = decimated(&input);
    assert_memory_equal(alone.samples, shared.samples, alone.count * sizeof(float));
    waveform_free(&input);
    waveform_free(&alone);
    waveform_free(&shared);
}

TEST(a_pass_band_that_does_not_fit_is_refused)
{
    struct waveform input = tones_level(1, 1, 4000);
    struct waveform output;
    struct error error;
    assert_false(decimate(&input, &TO_500_HZ, NULL, &output, &error));
    assert_contains(error.message, "no filter passes 75 Hz");
    waveform_free(&input);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_pass_band_is_flat_and_has_no_delay),
        cmocka_unit_test(nothing_aliases_into_the_pass_band),
        cmocka_unit_test(a_level_holds_to_the_ends_even_when_shorter_than_the_filter),
        cmocka_unit_test(the_thread_count_changes_nothing),
        cmocka_unit_test(a_pass_band_that_does_not_fit_is_refused),
    };
    return RUN_TESTS(tests);
}
