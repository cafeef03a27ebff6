#include "base/array.h"
#include "color/pq.h"
#include "support/g2g_trial.h"

static const struct g2g_pair PAIRS[] = {{0, 127}, {0, 255}, {63, 127}, {127, 255}};

struct bench {
    struct panel panel;
    size_t cycles;
    double gain_spread; /* Between one recording and the next. */
    bool is_inverted;
    struct g2g_options options;
    struct g2g_result result;
    struct findings findings;
};

static bool load(void *context, size_t index, struct waveform *light, struct error *error)
{
    const struct bench *bench = context;
    struct photodiode probe = TRIAL_PROBE;
    probe.gain *= 1 - bench->gain_spread * (double)index;
    struct show show = {0};
    show_g2g_pair(&show, PAIRS[index].low, PAIRS[index].high, TRIAL_HZ, bench->cycles);
    const bool is_recorded = photodiode_record(&probe, &bench->panel, &show, light, error);
    show_free(&show);
    for (size_t i = 0; is_recorded && bench->is_inverted && i < light->count; i++) {
        light->samples[i] = 0.9F - light->samples[i];
    }
    return is_recorded;
}

static void measure(struct bench *bench)
{
    const struct g2g_pair_source source = {PAIRS, COUNT_OF(PAIRS), load, bench};
    struct error error;
    assert_succeeds(
        g2g_measure_pairs(&source, &bench->options, &bench->result, &bench->findings, &error),
        &error);
}

static void finish(struct bench *bench, enum verdict verdict, enum finding_code finding)
{
    assert_int_equal(bench->result.verdict, verdict);
    assert_true(findings_have(&bench->findings, finding));
    g2g_result_free(&bench->result);
    findings_free(&bench->findings);
}

/* The light at the end of the overdriven refresh. */
static double peak_of(const struct panel *panel, int from, int to)
{
    const double aim = panel_level(panel, to + panel->overdrive * (to - from));
    return aim +
           (panel_level(panel, from) - aim) * exp(-1 / TRIAL_HZ / panel_tau_s(panel, from, to));
}

static double true_delta_pq(const struct panel *panel, int from, int to, struct g2g_anchor anchor)
{
    const double scale = anchor.cd_m2 / (panel_level(panel, anchor.code) - panel->black);
    return 1023 * fabs(pq_from_cd_m2(scale * (peak_of(panel, from, to) - panel->black)) -
                       pq_from_cd_m2(scale * (panel_level(panel, to) - panel->black)));
}

TEST(a_failing_row_outranks_the_missing_pairs)
{
    struct bench bench = {.panel = TRIAL_PANEL, .cycles = 20, .options.revision = CTS_1_1};
    bench.panel.overdrive = 0.16;
    measure(&bench);
    const double step = panel_level(&bench.panel, 127) - panel_level(&bench.panel, 0);
    const double excess = peak_of(&bench.panel, 0, 127) - panel_level(&bench.panel, 127);
    const struct g2g_transition *row = trial_row(&bench.result, 0, 127);
    assert_int_equal(row->repeats, 20);
    assert_near(row->overshoot_percent.value, 100 * excess / step, 1.5);
    assert_near(row->delta_pq.value, true_delta_pq(&bench.panel, 0, 127, g2g_anchor(false)), 1);
    assert_int_equal(row->verdict, VERDICT_FAIL);
    assert_int_equal(trial_row(&bench.result, 127, 0)->verdict, VERDICT_NONE);
    assert_int_equal(bench.result.average_verdict, VERDICT_INCONCLUSIVE);
    finish(&bench, VERDICT_FAIL, FINDING_MISSING);
}

TEST(too_few_repeats_give_figures_but_cannot_fail)
{
    struct bench bench = {.panel = TRIAL_PANEL,
                          .cycles = 3,
                          .options = {.revision = CTS_1_1, .high_luminance = true}};
    bench.panel.overdrive = 0.3;
    bench.panel.gamma = 2.7;
    measure(&bench);
    const double truth = true_delta_pq(&bench.panel, 255, 127, g2g_anchor(true));
    assert_near(trial_row(&bench.result, 255, 127)->delta_pq.value, truth, 0.05 * truth);
    finish(&bench, VERDICT_INCONCLUSIVE, FINDING_TOO_FEW_REPEATS);
}

TEST(shared_levels_show_an_inverted_sensor)
{
    struct bench bench = {.panel = TRIAL_PANEL, .cycles = 3, .is_inverted = true};
    measure(&bench);
    assert_true(bench.result.is_inverted);
    assert_true_time(trial_row(&bench.result, 0, 255), &bench.panel);
    assert_true_time(trial_row(&bench.result, 255, 0), &bench.panel);
    finish(&bench, VERDICT_INCONCLUSIVE, FINDING_MISSING);
}

TEST(a_gain_that_changes_between_pairs_leaves_times_but_no_delta_pq)
{
    struct bench bench = {
        .panel = TRIAL_PANEL, .cycles = 3, .gain_spread = 0.2, .options.revision = CTS_1_1};
    measure(&bench);
    const struct g2g_transition *row = trial_row(&bench.result, 63, 127);
    assert_true_time(row, &bench.panel);
    assert_false(figure_is_known(row->delta_pq));
    assert_int_equal(row->flaw, G2G_NO_SCALE);
    finish(&bench, VERDICT_INCONCLUSIVE, FINDING_NOT_STEADY);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_failing_row_outranks_the_missing_pairs),
        cmocka_unit_test(too_few_repeats_give_figures_but_cannot_fail),
        cmocka_unit_test(shared_levels_show_an_inverted_sensor),
        cmocka_unit_test(a_gain_that_changes_between_pairs_leaves_times_but_no_delta_pq),
    };
    return RUN_TESTS(tests);
}
