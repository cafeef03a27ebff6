#include "hdr/ladder.h"

#include <stdlib.h>

#include "hdr/colors.h"
#include "hdr/luminance.h"
#include "hdr/remarks.h"

static void judge_rise(const struct hdr_result *result, struct hdr_test *test)
{
    const struct hdr_rise *rise = &result->rise;
    if (!result->has_rise) {
        hdr_test_lacks(
            test, FINDING_MISSING,
            "a photodiode's recording of %d rises from black to the patch, as rise.wav or "
            "rise.csv in the folder of the readings",
            HDR_RISE_EDGES);
    } else {
        test->readings = rise->edges;
        /* An error of slope moves the two crossings by less than that share of the time between. */
        const double bend = rise->frames.value * calibration_linearity_u95(&result->sensor);
        test->figure = (struct figure){rise->frames.value, hypot(rise->frames.u95, bend)};
    }
    if (!rise->is_valid) {
        hdr_test_lacks(test, FINDING_MISSING, "a recording in which %d rises can be timed",
                       HDR_RISE_EDGES);
    }
    hdr_test_judge(test);
    if (!rise->is_trusted) {
        test->verdict = VERDICT_INCONCLUSIVE;
        test->is_marginal = false;
    }
}

static void judge_edid(const struct edid *edid, struct hdr_test *test)
{
    const bool is_flagged = edid->claims_hdr && edid->has_static_metadata;
    const bool is_whole = edid->verdict != VERDICT_INCONCLUSIVE;
    test->figure = (struct figure){edid->max_luminance, NAN};
    test->readings = 1;
    if (!is_whole) {
        hdr_test_lacks(test, FINDING_MISSING, "the EDID with all of its extension blocks");
    } else if (is_flagged && !figure_is_known(test->figure)) {
        hdr_test_lacks(test, FINDING_MISSING,
                       "an EDID that states the display's greatest luminance");
    }
    hdr_test_judge(test);
    if (is_whole && !is_flagged) {
        text_format(test->detail, sizeof test->detail, "it does not flag %s, as the CTS asks",
                    edid->claims_hdr ? "static metadata of type 1" : "SMPTE ST 2084");
        test->verdict = VERDICT_FAIL;
    }
}

/* The share that `tracking` is judged by is only the standard's if each band's limit is. */
static void inherit_from_bands(const struct hdr_rules *rules, struct limit *limit)
{
    limit->is_provisional = false;
    for (enum hdr_criterion band = HDR_TEST_COUNT; band < HDR_CRITERION_COUNT; band++) {
        const struct limit own = hdr_limit(rules, band);
        limit->is_overridden |= own.is_overridden;
        limit->is_provisional |= own.is_provisional;
    }
}

static void run_test(const struct hdr_result *result, const struct hdr_rules *rules,
                     const struct edid *edid, struct hdr_test *test)
{
    if (test->id == HDR_RISE) {
        judge_rise(result, test);
    } else if (test->id == HDR_EDID) {
        judge_edid(edid, test);
    } else {
        hdr_measure_luminance(&result->sheet, rules->tier, test);
        hdr_measure_colors(&result->sheet, rules, test);
        hdr_test_judge(test);
    }
    if (test->id == HDR_TRACKING) {
        inherit_from_bands(rules, &test->limit);
    }
}

static bool climb(const struct hdr_result *result, const struct hdr_options *options,
                  struct hdr_rung *rung, struct error *error)
{
    const struct hdr_rules rules = {options->revision, rung->tier, options->limits};
    for (enum hdr_criterion id = 0; id < HDR_TEST_COUNT; id++) {
        const struct limit limit = hdr_limit(&rules, id);
        if (isnan(limit.value) || (id == HDR_EDID && !options->edid)) {
            continue;
        }
        struct hdr_test *test = &rung->tests[rung->test_count++];
        *test = (struct hdr_test){.id = id, .figure = FIGURE_UNKNOWN, .limit = limit};
        run_test(result, &rules, options->edid, test);
        rung->verdict = verdict_worse(rung->verdict, test->verdict);
    }
    const struct hdr_series *ramp = &result->sheet.spots[SPOT_TRACKING];
    rung->tracking_limits = calloc(ramp->count + 1, sizeof *rung->tracking_limits);
    if (!rung->tracking_limits) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < ramp->count; i++) {
        rung->tracking_limits[i] = hdr_tracking_limit(&rules, ramp->rows[i]);
    }
    return true;
}

/* Below every tier, the run's own patterns show which kind it aims for. */
static const struct hdr_tier *tier_to_aim_for(const struct hdr_result *result,
                                              const struct hdr_tier *asked)
{
    if (result->highest) {
        return hdr_tier_above(result->highest->tier);
    }
    const bool is_true_black =
        asked ? asked->is_true_black : result->sheet.spots[SPOT_CHECKER_BLACK].count > 0;
    return &HDR_TIERS[is_true_black ? HDR_FIRST_TRUE_BLACK : 0];
}

static void choose_rungs(struct hdr_result *result, const struct hdr_tier *asked)
{
    for (size_t i = 0; i < HDR_TIER_COUNT; i++) {
        if (result->ladder[i].verdict == VERDICT_PASS) {
            result->highest = &result->ladder[i];
        }
    }
    const struct hdr_tier *next = tier_to_aim_for(result, asked);
    result->next = next ? &result->ladder[next - HDR_TIERS] : NULL;
    result->judged = result->highest ? result->highest : &result->ladder[0];
    if (asked) {
        result->judged = &result->ladder[asked - HDR_TIERS];
    }
    result->verdict = result->judged->verdict;
    result->tier = result->verdict == VERDICT_PASS ? result->judged->tier->name : NULL;
}

static void note_bit_depth(struct hdr_result *result, const char *answer)
{
    const struct hdr_series *rows = &result->sheet.spots[SPOT_BIT_DEPTH];
    if (!answer) {
        answer = rows->count ? rows->rows[rows->count - 1]->reading.answer : "";
    }
    text_format(result->bit_depth, sizeof result->bit_depth, "%s", answer);
}

bool hdr_judge(const struct readings *readings, struct hdr_rise *rise,
               const struct hdr_options *options, struct hdr_result *result,
               struct findings *findings, struct error *error)
{
    *result = (struct hdr_result){.revision = options->revision, .has_rise = rise != NULL};
    if (rise) {
        result->rise = *rise;
        *rise = (struct hdr_rise){0};
    }
    if (options->colorimeter && readings->count > 0) {
        result->colorimeter = *options->colorimeter;
    }
    if (options->sensor && rise) {
        result->sensor = *options->sensor;
    }
    result->ladder = calloc(HDR_TIER_COUNT, sizeof *result->ladder);
    if (!result->ladder) {
        return FAIL_MEMORY(error);
    }
    bool done = hdr_sheet_create(&result->sheet, readings, hdr_meter_of(options->colorimeter),
                                 findings, error);
    for (size_t i = 0; done && i < HDR_TIER_COUNT; i++) {
        result->ladder[i].tier = &HDR_TIERS[i];
        done = climb(result, options, &result->ladder[i], error);
    }
    if (!done) {
        return false;
    }
    choose_rungs(result, options->tier);
    note_bit_depth(result, options->bit_depth);
    return hdr_add_remarks(result, options->limits, findings, error);
}

const struct hdr_test *hdr_find_test(const struct hdr_rung *rung, enum hdr_criterion id)
{
    for (size_t i = 0; i < rung->test_count; i++) {
        if (rung->tests[i].id == id) {
            return &rung->tests[i];
        }
    }
    return NULL;
}

void hdr_result_free(struct hdr_result *result)
{
    for (size_t i = 0; result->ladder && i < HDR_TIER_COUNT; i++) {
        free(result->ladder[i].tracking_limits);
    }
    free(result->ladder);
    strings_free(&result->missing);
    strings_free(&result->failures);
    hdr_sheet_free(&result->sheet);
    hdr_rise_free(&result->rise);
    *result = (struct hdr_result){0};
}
