#include "hdr/rise.h"

#include "base/array.h"
#include "report/hdr_rise_report.h"
#include "support/check.h"
#include "support/tones.h"

#define LEAD_S 3.0004
#define BLACK 0.02

/* The light from 0 to 1, some frames after the edge starts. */
typedef double shape(double since, double frames);

static double exponential(double since, double frames)
{
    return 1 - pow(9, -since / frames);
}

/* A stair each frame. */
static double stairs(double since, double count)
{
    return fmin(floor(since + 1) / count, 1);
}

/* The pixel opens at once, and the backlight follows. */
static double jump_and_ramp(double since, double frames)
{
    return fmin(0.4 + 0.5 * since / frames, 1);
}

/* The third edge is given `slowest`, and the others `usual`. */
static struct waveform record(shape *edge, double usual, double slowest, double seconds,
                              double rate_hz)
{
    struct waveform light = tones_level(BLACK, seconds, rate_hz);
    for (size_t i = (size_t)ceil(LEAD_S * rate_hz); i < light.count; i++) {
        const double time_s = (double)i / rate_hz - LEAD_S;
        const double since_s = fmod(time_s, 10);
        if (since_s < 5) {
            light.samples[i] +=
                (float)edge(60 * since_s, floor(time_s / 10) == 2 ? slowest : usual);
        }
    }
    return light;
}

struct trial {
    struct hdr_rise rise;
    struct findings findings;
};

/* Frees `light`. */
static struct trial measure(struct waveform light, double dark)
{
    struct trial trial = {0};
    struct error error;
    assert_succeeds(hdr_rise_measure(&light, dark, NULL, &trial.rise, &trial.findings, &error),
                    &error);
    waveform_free(&light);
    return trial;
}

static struct trial measure_noisy(struct waveform light, double noise)
{
    tones_add_noise(&light, noise, 1);
    return measure(light, 0);
}

static void trial_free(struct trial *trial)
{
    hdr_rise_free(&trial->rise);
    findings_free(&trial->findings);
}

static void expect_frames(struct trial trial, double frames, double greatest_u95)
{
    assert_true(trial.rise.is_valid);
    assert_near(trial.rise.frames.value, frames, trial.rise.frames.u95);
    assert_near(trial.rise.frames.u95, 0, greatest_u95);
    trial_free(&trial);
}

static void expect_refusal(struct trial trial, enum finding_code code)
{
    assert_false(trial.rise.is_valid);
    assert_true(findings_have(&trial.findings, code));
    trial_free(&trial);
}

TEST(the_slowest_edge_counts)
{
    expect_frames(measure_noisy(record(exponential, 4, 6, 50, 1000), 0), 6, 0.06);
    expect_frames(measure_noisy(record(exponential, 4, 6, 50, 1000), 0.001), 6, 0.1);
    expect_frames(measure_noisy(record(exponential, 4, 6, 50, 10000), 0.01), 6, 0.2);
    expect_frames(measure_noisy(record(exponential, 4, 40, 50, 1000), 0.001), 40, 1);
}

TEST(a_sixth_edge_does_not_count)
{
    struct waveform light = record(exponential, 3, 3, 60, 1000);
    for (size_t i = 53000; i < 53500; i++) {
        light.samples[i] = (float)(BLACK + (double)(i - 53000) / 500);
    }
    expect_frames(measure_noisy(light, 0.001), 3, 0.1);
}

TEST(an_instant_edge_is_as_fast_as_the_recording_shows)
{
    const struct trial trial = measure_noisy(record(stairs, 1, 1, 50, 1000), 0.002);
    assert_true(findings_have(&trial.findings, FINDING_SENSOR_LIMITED));
    expect_frames(trial, 0, 0.08);
}

TEST(stairs_cross_on_their_risers)
{
    /* The first stair above 10 % to the first above 90 %. */
    static const double COUNT_AND_FRAMES[][2] = {{3, 2}, {7, 6}, {8, 7}, {12, 9}, {16, 13}};
    for (size_t i = 0; i < COUNT_OF(COUNT_AND_FRAMES); i++) {
        const double *pair = COUNT_AND_FRAMES[i];
        expect_frames(measure_noisy(record(stairs, 2, pair[0], 50, 1000), 0.001), pair[1], 0.15);
        expect_frames(measure_noisy(record(stairs, 2, pair[0], 50, 5000), 0.001), pair[1], 0.15);
    }
    expect_frames(measure_noisy(record(jump_and_ramp, 3, 7, 50, 1000), 0.002), 7, 0.15);
}

TEST(a_stair_level_with_a_crossing_widens_the_uncertainty)
{
    struct trial trial = measure_noisy(record(stairs, 2, 10, 50, 1000), 0.001);
    assert_near(trial.rise.frames.value, 7, trial.rise.frames.u95);
    expect_frames(trial, 9, 2.5);
}

TEST(pulses_are_divided_out)
{
    struct waveform light = record(exponential, 4, 6, 50, 20000);
    for (size_t i = 0; i < light.count; i++) {
        light.samples[i] *= fmod((double)i * 733.3 / light.rate_hz, 1) < 0.6 ? 1.0F : 0.0F;
    }
    const struct trial trial = measure_noisy(light, 0.002);
    assert_true(findings_have(&trial.findings, FINDING_PWM));
    expect_frames(trial, 6, 0.3);
}

TEST(a_sensor_that_inverts_still_times_the_rise)
{
    for (int dark = 0; dark <= 5; dark += 5) {
        struct waveform light = record(exponential, 4, 6, 50, 1000);
        for (size_t i = 0; i < light.count; i++) {
            light.samples[i] = (float)dark - light.samples[i];
        }
        tones_add_noise(&light, 0.001, 2);
        expect_frames(measure(light, dark), 6, 0.1);
    }
}

TEST(too_few_edges_can_fail_but_not_pass)
{
    const struct trial trial = measure_noisy(record(exponential, 4, 9, 33.2, 1000), 0.001);
    assert_int_equal(trial.rise.edges, 3);
    assert_true(trial.rise.is_trusted);
    assert_near(trial.rise.frames.value, 9, 0.1);
    expect_refusal(trial, FINDING_TOO_FEW_REPEATS);
}

TEST(poor_recordings_say_why)
{
    expect_refusal(measure_noisy(tones_level(BLACK, 50, 1000), 0.001), FINDING_NO_EDGE);
    expect_refusal(measure_noisy(tones_level(1, 0.002, 1000), 0), FINDING_NO_EDGE);
    expect_refusal(measure_noisy(record(exponential, 4, 6, 50, 1000), 0.15), FINDING_NOISY);
    expect_refusal(measure_noisy(record(exponential, 4, 6, 50, 100), 0.001), FINDING_NOISY);

    struct waveform light = record(exponential, 4, 6, 50, 1000);
    light.rate_hz *= 2;
    expect_refusal(measure_noisy(light, 0.001), FINDING_TOO_SHORT);

    light = record(exponential, 4, 6, 50, 1000);
    tones_add_noise(&light, 0.001, 3);
    tones_clip(&light, -1, 0.8F);
    expect_refusal(measure(light, 0), FINDING_CLIPPED);
}

TEST(the_evidence_shows_each_edge)
{
    struct trial trial = measure_noisy(record(exponential, 3, 6, 50, 1000), 0.001);
    json_t *evidence = hdr_rise_evidence(&trial.rise);
    const json_t *edges = json_object_get(evidence, "edges");
    assert_int_equal(json_array_size(edges), HDR_RISE_EDGES);
    assert_near(json_number_value(json_object_get(json_array_get(edges, 0), "t90_ms")), 50, 1);
    assert_near(json_number_value(json_object_get(json_array_get(edges, 2), "t90_ms")), 100, 1);
    json_decref(evidence);
    trial_free(&trial);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_slowest_edge_counts),
        cmocka_unit_test(a_sixth_edge_does_not_count),
        cmocka_unit_test(an_instant_edge_is_as_fast_as_the_recording_shows),
        cmocka_unit_test(stairs_cross_on_their_risers),
        cmocka_unit_test(a_stair_level_with_a_crossing_widens_the_uncertainty),
        cmocka_unit_test(pulses_are_divided_out),
        cmocka_unit_test(a_sensor_that_inverts_still_times_the_rise),
        cmocka_unit_test(too_few_edges_can_fail_but_not_pass),
        cmocka_unit_test(poor_recordings_say_why),
        cmocka_unit_test(the_evidence_shows_each_edge),
    };
    return RUN_TESTS(tests);
}
