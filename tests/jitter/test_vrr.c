#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdlib.h>

#include "base/array.h"
#include "jitter/vrr.h"
#include "support/check.h"

#define LEVEL 0.4
#define RECHARGE_S 0.0004
#define DIP_S 0.0005
#define DWELL_S 0.25

/* Simulated light. The rate takes turns between `hz` and `other_hz`; a field left 0 is off. */
struct scene {
    double hz;
    double other_hz;
    double leak_per_s;
    double dip_depth;
    double pwm_hz;
    double lamp_hz;
    double lamp_edge; /* A sharp step in each cycle of the lamp. */
    double spikes_hz;
    double noise;
    double rate_hz;
    double seconds;
    unsigned seed;
};

struct outcome {
    struct vrr_result result;
    struct findings findings;
};

static double panel_light(const struct scene *scene, double age_s, double previous_s)
{
    const double dip = age_s < DIP_S ? pow(sin(M_PI * age_s / DIP_S), 2) : 0;
    return 1 - scene->leak_per_s * (age_s + previous_s * exp(-age_s / RECHARGE_S)) -
           scene->dip_depth * dip;
}

static double with_ripple(const struct scene *scene, double light, double time_s)
{
    const double pwm = 2 * M_PI * scene->pwm_hz * time_s;
    const double lamp = scene->lamp_hz * time_s;
    return light * (1 + 0.9 * sin(pwm) + 0.2 * sin(3 * pwm)) + 0.03 * fabs(sin(M_PI * lamp)) -
           scene->lamp_edge * fmod(lamp, 1);
}

static struct waveform record(struct scene scene)
{
    const double rate_hz = scene.rate_hz > 0 ? scene.rate_hz : 10000;
    const double seconds = scene.seconds > 0 ? scene.seconds : 2.2;
    struct waveform light;
    struct error error;
    assert_succeeds(waveform_create(&light, (size_t)(seconds * rate_hz), rate_hz, &error), &error);
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    require(random);
    gsl_rng_set(random, scene.seed + 1);
    double start_s = -0.5 / scene.hz;
    double duration_s = 1 / scene.hz;
    double previous_s = duration_s;
    for (size_t i = 0; i < light.count; i++) {
        const double time_s = i / rate_hz;
        if (time_s >= start_s + duration_s) {
            start_s += duration_s;
            previous_s = duration_s;
            const bool is_other = scene.other_hz > 0 && fmod(start_s, 2 * DWELL_S) > DWELL_S;
            duration_s = 1 / (is_other ? scene.other_hz : scene.hz);
        }
        const double panel = panel_light(&scene, time_s - start_s, previous_s);
        const double spike = gsl_rng_uniform(random) < scene.spikes_hz / rate_hz ? 0.1 : 0;
        const double noise = gsl_ran_gaussian(random, scene.noise > 0 ? scene.noise : 2e-4);
        light.samples[i] = (float)(LEVEL * (with_ripple(&scene, panel, time_s) - spike + noise));
    }
    gsl_rng_free(random);
    return light;
}

/* Frees `light`. */
static struct outcome measure(struct waveform light)
{
    struct outcome outcome = {0};
    struct error error;
    assert_succeeds(
        vrr_measure(&light, &(struct vrr_options){0}, &outcome.result, &outcome.findings, &error),
        &error);
    waveform_free(&light);
    return outcome;
}

static void forget(struct outcome *outcome)
{
    vrr_result_free(&outcome->result);
    findings_free(&outcome->findings);
}

static void check_rate(struct figure got, double hz)
{
    assert_near(got.value, hz, got.u95);
    assert_near(got.value, hz, 0.05 * hz);
}

static void check_reading(struct scene scene, enum vrr_mark mark)
{
    struct outcome outcome = measure(record(scene));
    const bool varies = scene.other_hz > 0;
    assert_int_equal(outcome.result.verdict, varies ? VERDICT_PASS : VERDICT_FAIL);
    assert_int_equal(outcome.result.mark, mark);
    if (varies) {
        check_rate(outcome.result.min_hz, scene.other_hz);
        check_rate(outcome.result.max_hz, scene.hz);
    } else {
        check_rate(outcome.result.median_hz, scene.hz);
    }
    forget(&outcome);
}

static void check_inconclusive(struct waveform light, enum finding_code code)
{
    struct outcome outcome = measure(light);
    assert_int_equal(outcome.result.verdict, VERDICT_INCONCLUSIVE);
    assert_true(findings_have(&outcome.findings, code));
    forget(&outcome);
}

TEST(reads_either_sawtooth_and_dips)
{
    check_reading((struct scene){144, 48, .leak_per_s = 1.5}, VRR_MARK_SAWTOOTH);
    check_reading((struct scene){60, 48, .leak_per_s = -1, .rate_hz = 5000}, VRR_MARK_SAWTOOTH);
    check_reading((struct scene){500, 24, .dip_depth = 0.3, .rate_hz = 48000}, VRR_MARK_DIP);
    check_reading((struct scene){24, .leak_per_s = 1, .rate_hz = 5000}, VRR_MARK_SAWTOOTH);
}

TEST(sees_through_pwm_and_room_light)
{
    check_reading((struct scene){144, 48, .leak_per_s = 2, .pwm_hz = 1210}, VRR_MARK_SAWTOOTH);
    check_reading((struct scene){120, 48, .leak_per_s = 2, .lamp_hz = 100.04}, VRR_MARK_SAWTOOTH);
    check_reading((struct scene){165, .leak_per_s = 2, .lamp_hz = 119.95, .lamp_edge = 0.01},
                  VRR_MARK_SAWTOOTH);
}

TEST(tells_a_panel_from_a_lamp_of_the_same_rate)
{
    check_reading((struct scene){100, .leak_per_s = 1.5}, VRR_MARK_SAWTOOTH);
    check_reading((struct scene){120, .dip_depth = 0.3, .lamp_hz = 120.03}, VRR_MARK_DIP);
    check_inconclusive(record((struct scene){120, .lamp_hz = 120.03}), FINDING_NO_PATTERN);
    check_inconclusive(record((struct scene){120, .pwm_hz = 240}), FINDING_NO_PATTERN);
}

TEST(weak_marks_and_spikes_never_pass)
{
    for (unsigned i = 0; i < 4; i++) {
        const struct scene scenes[] = {
            {144, .dip_depth = 0.001 * (1 + 0.3 * i), .rate_hz = 5000, .seed = i},
            {60, .dip_depth = 0.1 * (i % 2), .spikes_hz = 15 << i, .rate_hz = 5000, .seed = i},
        };
        for (size_t j = 0; j < COUNT_OF(scenes); j++) {
            struct outcome outcome = measure(record(scenes[j]));
            assert_int_not_equal(outcome.result.verdict, VERDICT_PASS);
            forget(&outcome);
        }
    }
}

TEST(counts_each_frame_once_across_segments)
{
    struct outcome outcome =
        measure(record((struct scene){75, .leak_per_s = 1, .rate_hz = 4000, .seconds = 14}));
    assert_int_equal(outcome.result.frames, 75 * 14 - 1);
    assert_int_equal(outcome.result.evidence.durations_ms.count, outcome.result.frames);
    assert_near(outcome.result.evidence.mark_count, 75 * 0.25, 1);
    forget(&outcome);
}

TEST(short_captures_cannot_fail)
{
    const double lengths_s[] = {0.0001, 0.02, 0.2, 1};
    for (size_t i = 0; i < COUNT_OF(lengths_s); i++) {
        check_inconclusive(record((struct scene){144, .leak_per_s = 2, .seconds = lengths_s[i]}),
                           FINDING_TOO_SHORT);
    }
}

TEST(gaps_and_clipping_block_a_verdict)
{
    const struct scene scene = {144, 48, .leak_per_s = 1.5, .rate_hz = 5000};
    struct waveform light = record(scene);
    light.gaps = calloc(1, sizeof *light.gaps);
    require(light.gaps);
    light.gaps[light.gap_count++] = (struct waveform_gap){4000, 0.01};
    check_inconclusive(light, FINDING_GAP);

    light = record(scene);
    light.ceiling = (float)(0.995 * LEVEL);
    for (size_t i = 0; i < light.count; i++) {
        light.samples[i] = fminf(light.samples[i], light.ceiling);
    }
    check_inconclusive(light, FINDING_CLIPPED);
}

TEST(a_staircase_of_converter_steps_is_no_pattern)
{
    struct waveform light = record((struct scene){60, .rate_hz = 5000});
    for (size_t i = 0; i < light.count; i++) {
        const double time_s = i / light.rate_hz;
        light.samples[i] = (float)(round(400 + 40 * time_s + 15 * time_s * time_s) / 1024);
    }
    check_inconclusive(light, FINDING_NO_PATTERN);
}

TEST(stops_when_cancelled)
{
    struct waveform light = record((struct scene){60, .seconds = 0.5});
    const atomic_bool cancelled = true;
    const struct progress progress = {.cancelled = &cancelled};
    struct outcome outcome = {0};
    struct error error;
    assert_false(vrr_measure(&light, &(struct vrr_options){.progress = &progress}, &outcome.result,
                             &outcome.findings, &error));
    assert_contains(error.message, "cancelled");
    forget(&outcome);
    waveform_free(&light);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_either_sawtooth_and_dips),
        cmocka_unit_test(sees_through_pwm_and_room_light),
        cmocka_unit_test(tells_a_panel_from_a_lamp_of_the_same_rate),
        cmocka_unit_test(weak_marks_and_spikes_never_pass),
        cmocka_unit_test(counts_each_frame_once_across_segments),
        cmocka_unit_test(short_captures_cannot_fail),
        cmocka_unit_test(gaps_and_clipping_block_a_verdict),
        cmocka_unit_test(a_staircase_of_converter_steps_is_no_pattern),
        cmocka_unit_test(stops_when_cancelled),
    };
    return RUN_TESTS(tests);
}
