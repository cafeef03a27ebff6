#include <gsl/gsl_randist.h>
#include <math.h>

#include "jitter/vrr_variation.h"
#include "support/check.h"

#define SECONDS 5.0
#define SIGMA_S 2e-5

/* Gives a frame's rate. */
typedef double sequence(size_t frame, gsl_rng *random);

static enum vrr_variation judge(sequence *rate_hz, bool may_hide_marks)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    require(random);
    struct vrr_frames frames = {0};
    struct error error;
    double start_s = 0;
    while (start_s < SECONDS) {
        const struct vrr_frame frame = {start_s, 1 / rate_hz(frames.count, random), SIGMA_S, true};
        assert_succeeds(vrr_frames_add(&frames, frame, &error), &error);
        start_s += frame.duration_s;
    }
    enum vrr_variation variation;
    const struct vrr_timing timing = {.may_hide_marks = may_hide_marks};
    assert_succeeds(vrr_judge_variation(&frames, timing, &variation, &error), &error);
    vrr_frames_free(&frames);
    gsl_rng_free(random);
    return variation;
}

#define SEQUENCE(name)                                                                             \
    static double name(size_t frame __attribute__((unused)),                                       \
                       gsl_rng *random __attribute__((unused)))

SEQUENCE(narrow_sine)
{
    return 54 + 6 * sin(2 * M_PI * frame / 360);
}

SEQUENCE(doubling_square)
{
    return frame % 36 < 12 ? 48 : 96;
}

SEQUENCE(random_rates)
{
    return gsl_ran_flat(random, 48, 165);
}

SEQUENCE(one_odd_frame)
{
    return frame == 100 ? 25 : 144;
}

SEQUENCE(two_marks_a_refresh)
{
    return frame % 2 ? 150 : 100;
}

SEQUENCE(spikes)
{
    return 1 / (0.002 + gsl_ran_exponential(random, 0.008));
}

/* 60 Hz, with an extra mark in the middle of each frame for a while. */
SEQUENCE(bursts_of_extra_marks)
{
    return frame % 100 < 40 ? 120 : 60;
}

TEST(sweeps_vary)
{
    assert_int_equal(judge(narrow_sine, true), VRR_VARIES);
    assert_int_equal(judge(doubling_square, false), VRR_VARIES);
    assert_int_equal(judge(random_rates, true), VRR_VARIES);
}

TEST(one_odd_frame_is_steady)
{
    assert_int_equal(judge(one_odd_frame, false), VRR_STEADY);
}

TEST(what_a_fixed_rate_could_give_is_irregular)
{
    assert_int_equal(judge(two_marks_a_refresh, false), VRR_IRREGULAR);
    assert_int_equal(judge(spikes, false), VRR_IRREGULAR);
    assert_int_equal(judge(bursts_of_extra_marks, false), VRR_IRREGULAR);
    assert_int_equal(judge(doubling_square, true), VRR_IRREGULAR);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sweeps_vary),
        cmocka_unit_test(one_odd_frame_is_steady),
        cmocka_unit_test(what_a_fixed_rate_could_give_is_irregular),
    };
    return RUN_TESTS(tests);
}
