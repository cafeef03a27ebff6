#include "g2g/judge.h"

#include "color/pq.h"
#include "dsp/stats.h"
#include "g2g/advice.h"
#include "g2g/rows.h"
#include "standards/g2g_limits.h"

static double delta_pq(double from_cd_m2, double to_cd_m2, double overshoot_percent)
{
    const double peak_cd_m2 = to_cd_m2 + overshoot_percent / 100 * (to_cd_m2 - from_cd_m2);
    return PQ_10_BIT_MAX * fabs(pq_from_cd_m2(peak_cd_m2) - pq_from_cd_m2(to_cd_m2));
}

void judge_delta_pq(struct g2g_result *result, bool high_luminance)
{
    const struct g2g_anchor anchor = g2g_anchor(high_luminance);
    const double black = rows_level(result, 0);
    const double cd_m2_per_unit = anchor.cd_m2 / (rows_level(result, anchor.code) - black);
    for (size_t i = 0; isfinite(cd_m2_per_unit) && i < result->transition_count; i++) {
        struct g2g_transition *row = &result->transitions[i];
        const struct figure overshoot = row->overshoot_percent;
        const double from_cd_m2 = (row->from_level - black) * cd_m2_per_unit;
        const double to_cd_m2 = (row->to_level - black) * cd_m2_per_unit;
        const double value = delta_pq(from_cd_m2, to_cd_m2, overshoot.value);
        const double greatest = delta_pq(from_cd_m2, to_cd_m2, overshoot.value + overshoot.u95);
        row->delta_pq = (struct figure){value, greatest - value};
    }
}

static void judge_row(struct g2g_transition *row)
{
    if (row->flaw == G2G_SOUND && isfinite(row->limit_delta_pq) &&
        !figure_is_known(row->delta_pq)) {
        row->flaw = G2G_NO_SCALE;
    }
    if (row->flaw != G2G_SOUND) {
        row->verdict = VERDICT_INCONCLUSIVE;
    } else if (row->delta_pq.value > row->limit_delta_pq ||
               row->overshoot_percent.value > row->limit_percent) {
        row->verdict = VERDICT_FAIL;
    } else {
        row->verdict = g2g_has_limit(row) ? VERDICT_PASS : VERDICT_NONE;
    }
}

/* Noise averages out over the rows; the method's bias does not. */
static struct figure average_of(const struct g2g_result *result)
{
    double count = 0;
    double sum = 0;
    double bias = 0;
    double squares = 0;
    for (size_t i = 0; i < result->transition_count; i++) {
        const struct g2g_transition *row = &result->transitions[i];
        if (row->in_average) {
            count++;
            sum += row->response_ms.value;
            bias += row->response_bias_ms;
            squares += pow(row->response_ms.u95, 2) - pow(row->response_bias_ms, 2);
        }
    }
    return isnan(sum) ? FIGURE_UNKNOWN
                      : (struct figure){sum / count, sqrt(squares + bias * bias) / count};
}

static double pwm_hz_of(const struct g2g_result *result)
{
    double found_hz[G2G_CODES];
    size_t count = 0;
    size_t measured = 0;
    for (size_t i = 0; i < result->transition_count && count < G2G_CODES; i++) {
        measured += isfinite(result->transitions[i].to_level);
        if (isfinite(result->transitions[i].pwm_hz)) {
            found_hz[count++] = result->transitions[i].pwm_hz;
        }
    }
    /* Hum can be as deep against the smallest steps, but a backlight chops them all. */
    return 2 * count >= measured ? stats_median(found_hz, count) : NAN;
}

static void summarise(struct g2g_result *result)
{
    for (size_t i = 0; i < result->transition_count; i++) {
        struct g2g_transition *row = &result->transitions[i];
        judge_row(row);
        if (g2g_has_limit(row) || !result->is_judged) {
            double *worst = row->to > row->from ? &result->max_overshoot_percent
                                                : &result->max_undershoot_percent;
            *worst = fmax(*worst, row->overshoot_percent.value);
        }
    }
    result->average_ms = average_of(result);
    result->pwm_hz = pwm_hz_of(result);
}

/* A row that fails is a valid measurement whatever happened to other rows, if it has its repeats.
 */
static void give_verdicts(struct g2g_result *result)
{
    enum verdict excursions = VERDICT_PASS;
    bool has_average = figure_is_known(result->average_ms);
    for (size_t i = 0; i < result->transition_count; i++) {
        const struct g2g_transition *row = &result->transitions[i];
        const bool is_repeated = row->repeats >= result->min_repeats;
        if (g2g_has_limit(row)) {
            excursions =
                verdict_worse(excursions, is_repeated ? row->verdict : VERDICT_INCONCLUSIVE);
        }
        has_average &= is_repeated || !row->in_average;
    }
    const bool is_slow = result->average_ms.value > result->average_limit_ms;
    result->excursion_verdict = excursions;
    result->average_verdict = !has_average ? VERDICT_INCONCLUSIVE
                              : is_slow    ? VERDICT_FAIL
                                           : VERDICT_PASS;
}

/* These put every row in doubt, not only those that lack a figure. */
static bool is_all_in_doubt(const struct findings *findings)
{
    return findings_have(findings, FINDING_GAP) || findings_have(findings, FINDING_NOISY) ||
           findings_have(findings, FINDING_TOO_SHORT) ||
           findings_have(findings, FINDING_NOT_STEADY);
}

static void conclude(struct g2g_result *result, struct findings *own)
{
    summarise(result);
    advice_on_result(result, own);
    if (is_all_in_doubt(own)) {
        result->average_verdict = result->excursion_verdict = VERDICT_INCONCLUSIVE;
    } else if (result->is_judged) {
        give_verdicts(result);
    }
    if (findings_block_verdict(own)) {
        result->average_verdict = verdict_worse(result->average_verdict, VERDICT_INCONCLUSIVE);
        result->excursion_verdict = verdict_worse(result->excursion_verdict, VERDICT_INCONCLUSIVE);
    }
    result->verdict = verdict_worse(result->average_verdict, result->excursion_verdict);
}

bool judge_conclude(bool is_measured, struct g2g_result *result, struct findings *own,
                    struct findings *findings)
{
    if (is_measured) {
        conclude(result, own);
        findings_merge(findings, own, NULL);
    } else {
        g2g_result_free(result);
    }
    findings_free(own);
    return is_measured;
}
