#include "support/g2g_trial.h"

#define WINDOW_REFRESHES 14

/* A rise from code 51 to 153 that starts `lag` refreshes into the window. */
static struct waveform shot_of(const struct panel *panel, size_t lag)
{
    struct photodiode probe = TRIAL_PROBE;
    probe.rate_hz = 54560;
    struct show show = {0};
    show_hold(&show, 51, TRIAL_HZ, lag);
    show_hold(&show, 153, TRIAL_HZ, WINDOW_REFRESHES - lag);
    return trial_record(&probe, panel, &show);
}

/* Frees `light`. The row has no picture. */
static struct g2g_transition measure(struct waveform light, int from, int to, enum verdict verdict)
{
    struct g2g_result result;
    struct findings findings = {0};
    struct error error;
    assert_succeeds(g2g_measure_shots(&(struct g2g_shot){from, to, &light}, 1,
                                      &(struct g2g_options){0}, &result, &findings, &error),
                    &error);
    assert_false(result.is_judged);
    assert_int_equal(result.verdict, verdict);
    assert_int_equal(findings_block_verdict(&findings), verdict == VERDICT_INCONCLUSIVE);
    struct g2g_transition row = *trial_row(&result, from, to);
    assert_true(row.picture.count > 0);
    assert_false(figure_is_known(row.delta_pq));
    row.picture = (struct edge_picture){0};
    g2g_result_free(&result);
    findings_free(&findings);
    waveform_free(&light);
    return row;
}

TEST(the_edge_may_lie_anywhere_that_leaves_it_time_to_settle)
{
    for (size_t lag = 1; lag <= 10; lag += 3) {
        const struct g2g_transition row =
            measure(shot_of(&TRIAL_PANEL, lag), 51, 153, VERDICT_NONE);
        assert_true_time(&row, &TRIAL_PANEL);
    }
}

TEST(an_edge_that_is_cut_short_or_absent_has_no_figures)
{
    assert_int_equal(measure(shot_of(&TRIAL_PANEL, 13), 51, 153, VERDICT_INCONCLUSIVE).flaw,
                     G2G_UNSETTLED);
    assert_int_equal(measure(shot_of(&TRIAL_PANEL, 14), 51, 153, VERDICT_INCONCLUSIVE).flaw,
                     G2G_NO_EDGE);
}

TEST(an_edge_in_the_wrong_direction_is_not_the_expected_one)
{
    assert_int_equal(measure(shot_of(&TRIAL_PANEL, 4), 153, 51, VERDICT_INCONCLUSIVE).flaw,
                     G2G_NO_EDGE);
}

TEST(a_clipped_peak_costs_only_the_overshoot)
{
    struct panel panel = TRIAL_PANEL;
    panel.overdrive = 0.2;
    const struct g2g_transition whole = measure(shot_of(&panel, 4), 51, 153, VERDICT_NONE);
    struct waveform light = shot_of(&panel, 4);
    light.ceiling = (float)(1.05 * whole.to_level);
    for (size_t i = 0; i < light.count; i++) {
        light.samples[i] = fminf(light.samples[i], light.ceiling);
    }
    const struct g2g_transition cut = measure(light, 51, 153, VERDICT_INCONCLUSIVE);
    assert_int_equal(cut.flaw, G2G_PEAK_CLIPPED);
    assert_false(figure_is_known(cut.overshoot_percent));
    assert_near(cut.response_ms.value, whole.response_ms.value, 0.01);
}

TEST(coarse_converter_steps_widen_the_uncertainty)
{
    struct waveform light = shot_of(&TRIAL_PANEL, 4);
    for (size_t i = 0; i < light.count; i++) {
        light.samples[i] = roundf(light.samples[i] * 128) / 128;
    }
    struct g2g_result result;
    struct findings findings = {0};
    struct error error;
    assert_succeeds(g2g_measure_shots(&(struct g2g_shot){51, 153, &light}, 1,
                                      &(struct g2g_options){0}, &result, &findings, &error),
                    &error);
    const struct g2g_transition *row = trial_row(&result, 51, 153);
    assert_near(row->response_ms.value, 1000 * log(9) * panel_tau_s(&TRIAL_PANEL, 51, 153),
                row->response_ms.u95);
    assert_true(row->overshoot_percent.u95 >= 100 / 128.0 / (row->to_level - row->from_level));
    g2g_result_free(&result);
    findings_free(&findings);
    waveform_free(&light);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_edge_may_lie_anywhere_that_leaves_it_time_to_settle),
        cmocka_unit_test(an_edge_that_is_cut_short_or_absent_has_no_figures),
        cmocka_unit_test(an_edge_in_the_wrong_direction_is_not_the_expected_one),
        cmocka_unit_test(a_clipped_peak_costs_only_the_overshoot),
        cmocka_unit_test(coarse_converter_steps_widen_the_uncertainty),
    };
    return RUN_TESTS(tests);
}
