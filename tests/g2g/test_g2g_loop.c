#include <stdlib.h>

#include "base/parallel.h"
#include "support/g2g_trial.h"

#define DESKTOP_CODE 175

struct outcome {
    struct g2g_result result;
    struct findings findings;
};

static struct waveform loops_of(const struct panel *panel, enum cts_revision revision, size_t loops)
{
    const struct g2g_levels levels = g2g_levels(revision);
    struct show show = {0};
    show_hold(&show, DESKTOP_CODE, TRIAL_HZ, 300);
    show_g2g_loops(&show, levels.codes, levels.count, TRIAL_HZ, loops);
    show_hold(&show, DESKTOP_CODE, TRIAL_HZ, 200);
    return trial_record(&TRIAL_PROBE, panel, &show);
}

/* Frees `light`. */
static struct outcome measure(struct waveform light, enum cts_revision revision)
{
    struct outcome outcome = {0};
    struct error error;
    assert_succeeds(g2g_measure_loop(&light, &(struct g2g_options){.revision = revision},
                                     &outcome.result, &outcome.findings, &error),
                    &error);
    waveform_free(&light);
    return outcome;
}

static void finish(struct outcome *outcome, enum verdict verdict, enum finding_code finding)
{
    assert_int_equal(outcome->result.verdict, verdict);
    assert_true(findings_have(&outcome->findings, finding));
    g2g_result_free(&outcome->result);
    findings_free(&outcome->findings);
}

static void assert_true_times(const struct g2g_result *result, const struct panel *panel,
                              size_t repeats)
{
    for (size_t i = 0; i < result->transition_count; i++) {
        assert_true_time(&result->transitions[i], panel);
        assert_int_equal(result->transitions[i].repeats, repeats);
    }
}

TEST(ten_loops_under_pwm_pass_with_true_times)
{
    struct panel panel = TRIAL_PANEL;
    panel.pwm_hz = 1013;
    panel.pwm_duty = 0.7;
    struct outcome outcome = measure(loops_of(&panel, CTS_1_0, 10), CTS_1_0);
    assert_true_times(&outcome.result, &panel, 20);
    assert_near(outcome.result.pwm_hz, 1013, 1);
    assert_near(outcome.result.max_overshoot_percent, 0, 1);
    finish(&outcome, VERDICT_PASS, FINDING_PWM);
}

TEST(a_slow_panel_fails_on_its_average_alone)
{
    struct panel panel = TRIAL_PANEL;
    panel.dark_slowness = 9;
    struct outcome outcome = measure(loops_of(&panel, CTS_1_0, 10), CTS_1_0);
    assert_true_times(&outcome.result, &panel, 20);
    assert_int_equal(outcome.result.average_verdict, VERDICT_FAIL);
    assert_int_equal(outcome.result.excursion_verdict, VERDICT_PASS);
    assert_int_equal(outcome.result.verdict, VERDICT_FAIL);
    g2g_result_free(&outcome.result);
    findings_free(&outcome.findings);
}

TEST(nine_levels_are_recognised_at_any_gamma_and_either_polarity)
{
    for (int trial = 0; trial < 2; trial++) {
        struct panel panel = TRIAL_PANEL;
        panel.gamma = trial ? 2.8 : 1.8;
        struct waveform light = loops_of(&panel, CTS_1_1, 1);
        for (size_t i = 0; trial == 0 && i < light.count; i++) {
            light.samples[i] = 0.9F - light.samples[i];
        }
        struct outcome outcome = measure(light, CTS_1_1);
        assert_int_equal(outcome.result.transition_count, 72);
        assert_int_equal(outcome.result.is_inverted, trial == 0);
        assert_true_times(&outcome.result, &panel, 2);
        finish(&outcome, VERDICT_INCONCLUSIVE, FINDING_TOO_FEW_REPEATS);
    }
}

TEST(an_offset_may_drift_by_more_than_the_darkest_step)
{
    struct waveform light = loops_of(&TRIAL_PANEL, CTS_1_1, 2);
    for (size_t i = 0; i < light.count; i++) {
        light.samples[i] += 0.008F * (float)i / (float)light.count;
    }
    struct outcome outcome = measure(light, CTS_1_1);
    for (size_t i = 0; i < outcome.result.transition_count; i++) {
        const struct g2g_transition *row = &outcome.result.transitions[i];
        const double true_ms = 1000 * log(9) * panel_tau_s(&TRIAL_PANEL, row->from, row->to);
        assert_int_equal(row->repeats, 4);
        /* The drift within one repeat is nearly 1 % of the darkest step. */
        assert_near(row->response_ms.value, true_ms, 0.06 * true_ms);
    }
    finish(&outcome, VERDICT_INCONCLUSIVE, FINDING_TOO_FEW_REPEATS);
}

TEST(a_loop_of_five_levels_cannot_pass_as_revision_1_1)
{
    struct outcome outcome = measure(loops_of(&TRIAL_PANEL, CTS_1_0, 2), CTS_1_1);
    assert_true_time(trial_row(&outcome.result, 63, 191), &TRIAL_PANEL);
    assert_int_equal(trial_row(&outcome.result, 63, 95)->flaw, G2G_NOT_CAPTURED);
    assert_false(figure_is_known(outcome.result.average_ms));
    finish(&outcome, VERDICT_INCONCLUSIVE, FINDING_MISSING);
}

TEST(levels_that_clip_into_one_lose_only_their_own_rows)
{
    struct waveform light = loops_of(&TRIAL_PANEL, CTS_1_1, 2);
    light.ceiling = 0.42F; /* Between codes 191 and 223. */
    for (size_t i = 0; i < light.count; i++) {
        light.samples[i] = fminf(light.samples[i], light.ceiling);
    }
    struct outcome outcome = measure(light, CTS_1_1);
    for (size_t i = 0; i < outcome.result.transition_count; i++) {
        const struct g2g_transition *row = &outcome.result.transitions[i];
        if (row->from < 223 && row->to < 223) {
            assert_true_time(row, &TRIAL_PANEL);
        } else {
            assert_int_equal(row->flaw, G2G_LEVEL_CLIPPED);
            assert_false(figure_is_known(row->response_ms));
        }
    }
    finish(&outcome, VERDICT_INCONCLUSIVE, FINDING_CLIPPED);
}

TEST(a_repeat_with_a_gap_is_left_out)
{
    struct waveform light = loops_of(&TRIAL_PANEL, CTS_1_0, 2);
    light.gaps = calloc(1, sizeof *light.gaps);
    require(light.gaps);
    light.gaps[light.gap_count++] = (struct waveform_gap){light.count / 2, 0.01};
    struct outcome outcome = measure(light, CTS_1_0);
    size_t repeats = 0;
    for (size_t i = 0; i < outcome.result.transition_count; i++) {
        repeats += outcome.result.transitions[i].repeats;
    }
    assert_in_range(repeats, 78, 79);
    finish(&outcome, VERDICT_INCONCLUSIVE, FINDING_GAP);
}

TEST(steady_light_of_any_length_has_no_edge)
{
    const size_t counts[] = {1, 2, 30, 400, 20000};
    for (size_t i = 0; i < 5; i++) {
        struct show show = {0};
        show_hold(&show, 127, TRIAL_HZ, 300);
        struct waveform light = trial_record(&TRIAL_PROBE, &TRIAL_PANEL, &show);
        light.count = counts[i];
        struct outcome outcome = measure(light, CTS_1_1);
        assert_true(isnan(outcome.result.max_overshoot_percent));
        finish(&outcome, VERDICT_INCONCLUSIVE, FINDING_NO_EDGE);
    }
}

TEST(two_alternating_levels_are_no_loop)
{
    struct outcome outcome =
        measure(trial_pair(&TRIAL_PROBE, &TRIAL_PANEL, (struct g2g_pair){63, 191}, 5), CTS_1_1);
    finish(&outcome, VERDICT_INCONCLUSIVE, FINDING_NO_PATTERN);
}

TEST(the_count_of_threads_changes_nothing)
{
    struct figure averages[2];
    for (unsigned trial = 0; trial < 2; trial++) {
        parallel_set_limit(1 + 3 * trial);
        struct outcome outcome = measure(loops_of(&TRIAL_PANEL, CTS_1_0, 1), CTS_1_0);
        averages[trial] = outcome.result.average_ms;
        finish(&outcome, VERDICT_INCONCLUSIVE, FINDING_TOO_FEW_REPEATS);
    }
    parallel_set_limit(0);
    assert_near(averages[0].value, averages[1].value, 0);
    assert_near(averages[0].u95, averages[1].u95, 0);
}

TEST(a_cancelled_measurement_stops)
{
    struct waveform light = loops_of(&TRIAL_PANEL, CTS_1_0, 1);
    const atomic_bool cancelled = true;
    const struct g2g_options options = {.progress = &(struct progress){.cancelled = &cancelled}};
    struct outcome outcome = {0};
    struct error error;
    assert_false(g2g_measure_loop(&light, &options, &outcome.result, &outcome.findings, &error));
    assert_contains(error.message, "cancelled");
    waveform_free(&light);
}

TEST(a_labs_limits_judge_a_short_run)
{
    struct limit_override items[] = {
        {"g2g-1.0.repeats", 4}, {"g2g-1.0.average_ms", 1}, {"g2g-1.0.overshoot_percent", 7}};
    const struct limits limits = {.items = items, .count = 3};
    const struct g2g_options options = {.revision = CTS_1_0, .limits = &limits};
    struct waveform light = loops_of(&TRIAL_PANEL, CTS_1_0, 3);
    struct outcome outcome = {0};
    struct error error;
    assert_succeeds(g2g_measure_loop(&light, &options, &outcome.result, &outcome.findings, &error),
                    &error);
    waveform_free(&light);
    assert_int_equal(outcome.result.excursion_verdict, VERDICT_PASS);
    assert_near(trial_row(&outcome.result, 0, 255)->limit_percent, 7, 0);
    finish(&outcome, VERDICT_FAIL, FINDING_OVERRIDDEN);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ten_loops_under_pwm_pass_with_true_times),
        cmocka_unit_test(a_slow_panel_fails_on_its_average_alone),
        cmocka_unit_test(nine_levels_are_recognised_at_any_gamma_and_either_polarity),
        cmocka_unit_test(an_offset_may_drift_by_more_than_the_darkest_step),
        cmocka_unit_test(a_loop_of_five_levels_cannot_pass_as_revision_1_1),
        cmocka_unit_test(levels_that_clip_into_one_lose_only_their_own_rows),
        cmocka_unit_test(a_repeat_with_a_gap_is_left_out),
        cmocka_unit_test(steady_light_of_any_length_has_no_edge),
        cmocka_unit_test(two_alternating_levels_are_no_loop),
        cmocka_unit_test(the_count_of_threads_changes_nothing),
        cmocka_unit_test(a_cancelled_measurement_stops),
        cmocka_unit_test(a_labs_limits_judge_a_short_run),
    };
    return RUN_TESTS(tests);
}
