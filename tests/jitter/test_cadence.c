#include "jitter/cadence.h"
#include "support/check.h"

#include <math.h>

static char words[160];

/* Each frame is shown at the first refresh after it is due. */
static void pull_down(unsigned frames, unsigned refresh_hz, double phase, double *lights)
{
    for (unsigned i = 0; i < frames; i++) {
        const double per_frame = (double)refresh_hz / frames;
        lights[i] = ceil((i + 1) * per_frame + phase) - ceil(i * per_frame + phase);
    }
}

static const char *name_of(unsigned frames, unsigned refresh_hz, double phase)
{
    double lights[60];
    pull_down(frames, refresh_hz, phase, lights);
    lights[9] = lights[10] = NAN;
    cadence_name(lights, frames, true, words, sizeof words);
    return words;
}

TEST(fixed_rates_are_named_at_any_phase)
{
    for (unsigned i = 0; i < 10; i++) {
        const double phase = 0.013 + 0.1 * i;
        assert_string_equal(name_of(24, 60, phase),
                            "3:2 pull-down: the display ran at a fixed 60 Hz");
        assert_string_equal(name_of(48, 120, phase),
                            "3:2 pull-down: the display ran at a fixed 120 Hz");
        assert_string_equal(name_of(25, 60, phase),
                            "3:2:3:2:2 pull-down: the display ran at a fixed 60 Hz");
        assert_string_equal(name_of(50, 144, phase),
                            "frames of 2 and 3 refreshes: the display ran at a fixed 144 Hz");
    }
}

TEST(a_whole_multiple_has_no_cadence)
{
    assert_string_equal(name_of(24, 120, 0.3), "");
    assert_string_equal(name_of(60, 60, 0.3), "");
}

TEST(the_right_durations_in_another_order_have_none)
{
    double lights[24];
    for (unsigned i = 0; i < 24; i++) {
        lights[i] = i % 4 < 2 ? 3 : 2;
    }
    cadence_name(lights, 24, false, words, sizeof words);
    assert_string_equal(words, "");
}

TEST(a_tone_curve_leaves_rates_of_the_same_rhythm_open)
{
    double lights[25];
    pull_down(25, 165, 0.3, lights); /* 6.6 refreshes a frame, where 240 Hz has 9.6. */
    cadence_name(lights, 25, false, words, sizeof words);
    assert_contains(words, "a fixed 165 or 240 Hz");
    cadence_name(lights, 25, true, words, sizeof words);
    assert_contains(words, "a fixed 165 Hz");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fixed_rates_are_named_at_any_phase),
        cmocka_unit_test(a_whole_multiple_has_no_cadence),
        cmocka_unit_test(the_right_durations_in_another_order_have_none),
        cmocka_unit_test(a_tone_curve_leaves_rates_of_the_same_rhythm_open),
    };
    return RUN_TESTS(tests);
}
