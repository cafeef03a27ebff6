#include "cmr/judge.h"

#include "base/array.h"

static enum verdict verdict_of_count(size_t samples)
{
    return samples >= CLEARMR_MIN_SAMPLES && samples <= CLEARMR_MAX_SAMPLES ? VERDICT_PASS
                                                                            : VERDICT_INCONCLUSIVE;
}

/* One sample is no measurement of an edge, so it cannot fail a display. It does stop a pass, at any
 * speed, since overshoot does not depend on that. */
static enum verdict judge_excursion(struct cmr_result *result, const struct cmr_capture *capture,
                                    struct findings *findings)
{
    const struct figure excursion = capture->recording.figures.overshoot_percent;
    const double limit = cmr_limit_percent(&result->limits, capture->recording.edge);
    const char *kind = capture->recording.edge == CMR_EDGE_LEADING ? "overshoot" : "undershoot";
    if (figure_is_marginal(excursion, limit)) {
        findings_add(findings, FINDING_MARGINAL,
                     "%s: its %s of %.1f ± %.1f %% is too near the limit of %g %% to be sure. "
                     "Record it again with more light or more rows.",
                     capture->name, kind, excursion.value, excursion.u95, limit);
    }
    if (excursion.value < limit) {
        return VERDICT_PASS;
    }
    if (!capture->is_counted || result->edges[capture->edge_index].samples < CLEARMR_MIN_SAMPLES) {
        findings_add(findings, FINDING_TOO_FEW_REPEATS,
                     "%s: its %s of %.1f %% is not under %g %%. The display will fail once this "
                     "edge has %d samples at a speed of the test; lower the overdrive, or record "
                     "them.",
                     capture->name, kind, excursion.value, limit, CLEARMR_MIN_SAMPLES);
        return VERDICT_INCONCLUSIVE;
    }
    strings_add(&result->failures, "%s: %s of %.1f %% is not under %g %%", capture->name, kind,
                excursion.value, limit);
    return VERDICT_FAIL;
}

static void judge_capture(struct cmr_result *result, struct cmr_capture *capture,
                          struct findings *findings)
{
    if (!capture->recording.is_usable) {
        capture->verdict = VERDICT_INCONCLUSIVE;
    } else if (capture->is_of_the_test) {
        capture->verdict = judge_excursion(result, capture, findings);
    }
    if (capture->is_counted) {
        struct cmr_edge_row *row = &result->edges[capture->edge_index];
        row->verdict = verdict_worse(row->verdict, capture->verdict);
    }
}

/* Names the edges that have from `least` to `most` samples, and returns how many they are. */
static size_t list_edges(const struct cmr_edge_row *rows, size_t least, size_t most,
                         struct text *list)
{
    size_t count = 0;
    for (const struct cmr_edge_row *row = rows; row < rows + CMR_EDGES_PER_SPEED; row++) {
        if (row->samples >= least && row->samples <= most) {
            text_append(list, "%s%d-%d %s", count++ > 0 ? ", " : "", row->pair.low, row->pair.high,
                        cmr_edge_name(row->edge));
        }
    }
    return count;
}

static void check_samples(const struct cmr_edge_row *rows, struct strings *missing,
                          struct findings *findings)
{
    static const struct {
        size_t least, most;
        enum finding_code code;
        const char *seen, *advice;
    } RULES[] = {
        {0, 0, FINDING_MISSING, "no usable recording", "Record each at least twice"},
        {1, CLEARMR_MIN_SAMPLES - 1, FINDING_TOO_FEW_REPEATS, "only one usable recording",
         "Record each once more"},
        {CLEARMR_MAX_SAMPLES + 1, SIZE_MAX, FINDING_TOO_MANY_REPEATS, "more than ten recordings",
         "Keep the first ten of each"},
    };
    for (size_t i = 0; i < COUNT_OF(RULES); i++) {
        struct text list = {0};
        const size_t count = list_edges(rows, RULES[i].least, RULES[i].most, &list);
        const char *which = count == CMR_EDGES_PER_SPEED ? "all 14 edges" : text_string(&list);
        if (count > 0) {
            findings_add(findings, RULES[i].code, "At %u PPF, %s: %s. %s; an edge needs %d to %d.",
                         rows->ppf, RULES[i].seen, which, RULES[i].advice, CLEARMR_MIN_SAMPLES,
                         CLEARMR_MAX_SAMPLES);
        }
        if (count > 0 && RULES[i].most < CLEARMR_MIN_SAMPLES) {
            strings_add(missing, "%s of %s at %u PPF",
                        RULES[i].most == 0 ? "two recordings" : "a second recording", which,
                        rows->ppf);
        }
        text_free(&list);
    }
}

static void check_tier_limits(const struct clearmr_tier *tiers, struct figure cmr,
                              struct findings *findings)
{
    for (size_t i = 0; i < CLEARMR_TIER_COUNT; i++) {
        if (figure_is_marginal(cmr, tiers[i].from_cmr.value)) {
            findings_add(findings, FINDING_MARGINAL,
                         "ClearMR %u starts at %.0f, which is within the uncertainty of the score, "
                         "%.0f ± %.0f. Another run may give the tier next to this one; more "
                         "recordings of each edge narrow the uncertainty.",
                         tiers[i].tier, tiers[i].from_cmr.value, cmr.value, cmr.u95);
        }
    }
}

/* Edges differ by a factor of two on one panel, so a score decides nothing unless all are sound. */
static void check_score(struct cmr_result *result, struct findings *findings)
{
    for (size_t i = 0; i < result->edge_count; i++) {
        if (result->edges[i].verdict == VERDICT_INCONCLUSIVE) {
            return;
        }
    }
    check_tier_limits(result->limits.tiers, result->cmr, findings);
    if (clearmr_tier_of(&result->limits, result->cmr.value) == 0) {
        strings_add(&result->failures, "CMR of %.0f is under %.0f, where the lowest tier starts",
                    result->cmr.value, result->limits.tiers[0].from_cmr.value);
    }
}

static void note_limits(const struct cmr_result *result, struct findings *findings)
{
    limit_apply(result->limits.overshoot_percent, findings);
    limit_apply(result->limits.undershoot_percent, findings);
    for (size_t i = 0; i < CLEARMR_TIER_COUNT; i++) {
        const struct clearmr_tier *tier = &result->limits.tiers[i];
        limit_apply(tier->from_cmr, findings);
        if (tier->tier == result->tier && tier->from_cmr.is_provisional) {
            findings_add(findings, FINDING_PROVISIONAL,
                         "That ClearMR %u starts at %.0f is from press reports, not from VESA's "
                         "slides. Check it against your copy of the standard.",
                         tier->tier, tier->from_cmr.value);
        }
    }
}

void cmr_judge(struct cmr_result *result, struct findings *findings)
{
    for (size_t i = 0; i < result->edge_count; i++) {
        result->edges[i].verdict = verdict_of_count(result->edges[i].samples);
    }
    for (size_t i = 0; i < result->capture_count; i++) {
        judge_capture(result, &result->captures[i], findings);
    }
    for (size_t i = 0; i < result->speed_count; i++) {
        check_samples(&result->edges[i * CMR_EDGES_PER_SPEED], &result->missing, findings);
    }
    check_score(result, findings);
    findings_add(findings, FINDING_PROVISIONAL,
                 "VESA's slides name these steps but give no formula, so ours are a "
                 "reconstruction: the knees, C_m, r², BEW_e = BEW_m / (C_m × r²), overshoot as a "
                 "share of the step, the mean of repeats, and the interpolation between speeds. "
                 "VESA's own tool may give other figures, and only VESA certifies a display.");
    if (result->failures.count > 0) {
        result->verdict = VERDICT_FAIL;
    } else {
        result->verdict = findings_block_verdict(findings) ? VERDICT_INCONCLUSIVE : VERDICT_PASS;
    }
    result->tier =
        result->verdict == VERDICT_PASS ? clearmr_tier_of(&result->limits, result->cmr.value) : 0;
    note_limits(result, findings);
}
