/* What a profile's uncertainty does to each figure. All are ratios or times, so the scale cancels.
 */
#include "session/calibrated.h"

/* A slope that is off by a share e moves the 10 % and 90 % levels of a step by at most 0.18 e of
 * it. On an exponential edge that is (0.2 + 1.8) e time constants out of 2.2, and less on a ramp.
 */
#define RESPONSE_PER_LINEARITY 0.91
/* An excursion is read on one slope and its step on another, and each may be off the other way. */
#define EXCURSION_PER_LINEARITY 2

#define MARGINAL_ADVICE                                                                            \
    "once the sensor's calibration is counted. A closer calibration would narrow it."

/* Returns whether that brings `limit`, which may be NAN, within the uncertainty. */
static bool widen(struct figure *figure, double u95, double limit)
{
    const bool was_marginal = figure_is_marginal(*figure, limit);
    figure->u95 = hypot(figure->u95, u95);
    return !was_marginal && figure_is_marginal(*figure, limit);
}

static bool widen_by_share(struct figure *figure, double share, double limit)
{
    return widen(figure, share * figure->value, limit);
}

void calibrated_widen_flicker(const struct calibration *profile, struct flicker_result *result,
                              struct findings *findings)
{
    if (!calibration_is_given(profile) || !(result->mean_level > 0)) {
        return;
    }
    /* Each figure is a swing of the light over its mean. */
    const double share = calibration_ratio_u95(profile, INFINITY, result->mean_level);
    widen_by_share(&result->periodic.percent_flicker, share, NAN);
    widen_by_share(&result->periodic.flicker_index, share, NAN);
    widen_by_share(&result->periodic.svm, share, NAN);
    if (widen(&result->flicker_db, 20 * log10(1 + share), result->limit_db)) {
        findings_add(
            findings, FINDING_MARGINAL,
            "The limit of %.2f dB lies within the uncertainty of %.2f ± %.2f dB " MARGINAL_ADVICE,
            result->limit_db, result->flicker_db.value, result->flicker_db.u95);
    }
    result->jeita_db.u95 = result->flicker_db.u95;
}

/* Returns whether the row has become marginal. */
static bool widen_transition(struct g2g_transition *row, double linearity)
{
    const double bias_ms = RESPONSE_PER_LINEARITY * linearity * row->response_ms.value;
    if (isfinite(bias_ms)) {
        widen(&row->response_ms, bias_ms, NAN);
        row->response_bias_ms = hypot(row->response_bias_ms, bias_ms);
    }
    const double share = EXCURSION_PER_LINEARITY * linearity;
    const bool by_percent = widen_by_share(&row->overshoot_percent, share, row->limit_percent);
    const bool by_delta_pq = widen_by_share(&row->delta_pq, share, row->limit_delta_pq);
    return by_percent || by_delta_pq;
}

/* Every figure comes from differences of levels, so the dark level cancels too. */
void calibrated_widen_g2g(const struct calibration *profile, struct g2g_result *result,
                          struct findings *findings)
{
    const double linearity = calibration_linearity_u95(profile);
    if (linearity == 0) {
        return;
    }
    if (widen_by_share(&result->average_ms, RESPONSE_PER_LINEARITY * linearity,
                       result->average_limit_ms)) {
        findings_add(findings, FINDING_MARGINAL,
                     "The limit of %g ms lies within the uncertainty of the average, %.3f ± %.3f "
                     "ms, " MARGINAL_ADVICE,
                     result->average_limit_ms, result->average_ms.value, result->average_ms.u95);
    }
    for (size_t i = 0; i < result->transition_count; i++) {
        struct g2g_transition *row = &result->transitions[i];
        if (widen_transition(row, linearity)) {
            findings_add(findings, FINDING_MARGINAL,
                         "The limit on the excursion from %d to %d lies within its "
                         "uncertainty " MARGINAL_ADVICE,
                         row->from, row->to);
        }
    }
}
