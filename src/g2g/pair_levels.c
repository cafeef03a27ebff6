#include "g2g/pair_levels.h"

#include "g2g/rows.h"

/* One polarity is believed when it makes the recordings disagree this much less. */
#define CLEAR_RATIO 0.25
/* A level may differ by this much between recordings; Delta-PQ then moves by about as much. */
#define AGREEMENT_SHARE_OF_LIGHT 0.08
#define AGREEMENT_SHARE_OF_RANGE 0.004

static double disagreement(const struct g2g_result *result)
{
    double sum = 0;
    for (size_t i = 0; i < result->transition_count; i++) {
        const struct g2g_transition *row = &result->transitions[i];
        if (figure_is_known(row->response_ms)) {
            sum += fabs(row->to_level - rows_level(result, row->to));
        }
    }
    return sum;
}

/* Gives `row` what was measured for `measured`. */
static void take_over(struct g2g_transition *row, struct g2g_transition measured)
{
    measured.from = row->from;
    measured.to = row->to;
    measured.limit_percent = row->limit_percent;
    measured.limit_delta_pq = row->limit_delta_pq;
    measured.in_average = row->in_average;
    *row = measured;
}

static void invert(struct g2g_result *result)
{
    result->is_inverted = !result->is_inverted;
    for (size_t i = 0; i < result->transition_count; i++) {
        struct g2g_transition *rise = &result->transitions[i];
        if (rise->from < rise->to) {
            struct g2g_transition *fall = g2g_find_transition(result, rise->to, rise->from);
            const struct g2g_transition measured = *rise;
            take_over(rise, *fall);
            take_over(fall, measured);
        }
    }
}

/* Light takes the reading away from the dark level, whichever way the sensor is wired. */
static bool lies_below(const struct g2g_result *result, double dark)
{
    double sum = 0;
    for (size_t i = 0; i < result->transition_count; i++) {
        const struct g2g_transition *row = &result->transitions[i];
        sum += figure_is_known(row->response_ms) ? row->to_level - dark : 0;
    }
    return sum < 0;
}

void pair_levels_orient(struct g2g_result *result, double dark)
{
    const double upright = disagreement(result);
    invert(result);
    const double inverted = disagreement(result);
    const bool is_inverted = inverted < CLEAR_RATIO * upright ||
                             (upright >= CLEAR_RATIO * inverted && lies_below(result, dark));
    if (!is_inverted) {
        invert(result);
    }
}

bool pair_levels_agree(const struct g2g_result *result, struct findings *findings)
{
    const double black = rows_level(result, 0);
    double range = 0;
    for (size_t i = 0; i < result->level_count; i++) {
        range = fmax(range, fabs(rows_level(result, result->levels[i]) - black));
    }
    for (size_t i = 0; i < result->transition_count; i++) {
        const struct g2g_transition *row = &result->transitions[i];
        const double usual = rows_level(result, row->to);
        const double allowed =
            AGREEMENT_SHARE_OF_LIGHT * fabs(usual - black) + AGREEMENT_SHARE_OF_RANGE * range;
        if (!figure_is_known(row->response_ms) || !(fabs(row->to_level - usual) > allowed)) {
            continue;
        }
        if (result->revision != CTS_1_0) {
            findings_add(findings, FINDING_NOT_STEADY,
                         "Code %d reads %.4g in its pair with %d but %.4g in others, so the "
                         "recordings share no scale for Delta-PQ. Check the files' names, and keep "
                         "the probe's place, gain and offset the same for all pairs.",
                         row->to, row->to_level, row->from, usual);
        }
        return false;
    }
    return true;
}
