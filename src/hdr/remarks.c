#include "hdr/remarks.h"

#include <string.h>

/* Several tests rest on the same readings. */
static bool is_first_with_its_lack(const struct hdr_rung *rung, const struct hdr_test *test)
{
    for (const struct hdr_test *earlier = rung->tests; earlier < test; earlier++) {
        if (strcmp(earlier->lack, test->lack) == 0) {
            return false;
        }
    }
    return *test->lack;
}

static void add_lack(struct hdr_result *result, const struct hdr_test *test,
                     struct findings *findings)
{
    const bool has_own_file = test->id == HDR_RISE || test->id == HDR_EDID;
    strings_add(&result->missing, "%s: %s", has_own_file ? HDR_CRITERIA[test->id].name : "readings",
                test->lack);
    /* A recording that was read has findings of its own, which say more. */
    if (test->id != HDR_RISE || !result->has_rise) {
        findings_add(findings, test->lack_code, "DisplayHDR %s still needs %s.",
                     result->judged->tier->title, test->lack);
    }
}

static void add_failure(struct hdr_result *result, const struct hdr_test *test)
{
    struct text words = {0};
    hdr_test_describe(test, &words);
    strings_add(&result->failures, "%s", text_string(&words));
    result->failures.failed |= words.failed;
    text_free(&words);
}

static void add_marginal(const struct hdr_rung *rung, const struct hdr_test *test,
                         struct findings *findings)
{
    const struct hdr_criterion_kind *kind = &HDR_CRITERIA[test->id];
    const int decimals = hdr_test_decimals(test);
    const double scale = pow(10, decimals); /* An uncertainty is rounded up, as in the tables. */
    findings_add(
        findings, FINDING_MARGINAL,
        "%s is %.*f ± %.*f%s%s, so the limit of %g for DisplayHDR %s lies within its "
        "uncertainty, and another lab may judge otherwise. %s",
        kind->name, decimals, test->figure.value, decimals, ceil(test->figure.u95 * scale) / scale,
        *kind->unit ? " " : "", kind->unit, test->limit.value, rung->tier->title,
        test->id == HDR_RISE ? "Record it again, faster or with less noise."
                             : "Repeat it, with a better calibrated meter if there is one.");
}

/* The next tier matters too where only doubtful failures keep the display from it. */
static void add_near_miss(const struct hdr_rung *next, struct findings *findings)
{
    for (size_t i = 0; i < next->test_count; i++) {
        if (next->tests[i].verdict == VERDICT_FAIL && !next->tests[i].is_marginal) {
            return;
        }
    }
    for (size_t i = 0; i < next->test_count; i++) {
        if (next->tests[i].verdict == VERDICT_FAIL) {
            add_marginal(next, &next->tests[i], findings);
        }
    }
}

/* With no tier passed the lowest is judged, which a True Black display need not meet. */
static void add_open_true_black(const struct hdr_result *result, struct findings *findings)
{
    const struct hdr_rung *next = result->next;
    if (result->judged == result->ladder && !result->highest && next->tier->is_true_black &&
        next->verdict == VERDICT_INCONCLUSIVE) {
        findings_add(findings, FINDING_MISSING,
                     "No tier has passed, so the verdict is that of DisplayHDR %s. %s is not ruled "
                     "out, but its run is not complete: --tier %s judges it.",
                     result->judged->tier->title, next->tier->title, next->tier->name);
    }
}

static void add_provisional(const struct hdr_result *result, struct findings *findings)
{
    struct text names = {0};
    for (size_t i = 0; i < result->judged->test_count; i++) {
        const struct hdr_test *test = &result->judged->tests[i];
        if (test->limit.is_provisional) {
            text_append(&names, "%s%s", names.length ? ", " : "", HDR_CRITERIA[test->id].name);
        }
    }
    if (names.length > 0 || names.failed) {
        findings_add(
            findings, FINDING_PROVISIONAL,
            "For DisplayHDR %s under CTS %s, the limit or the method of these tests is not "
            "from VESA's own text: %s. A lab that holds the CTS can set its limits with --limits.",
            result->judged->tier->title, hdr_revision_name(result->revision), text_string(&names));
    }
    text_free(&names);
}

/* The limits of the judged tier and the next are named. The rest of the ladder is only counted. */
static void add_overridden(const struct hdr_result *result, const struct limits *limits,
                           struct findings *findings)
{
    size_t others = 0;
    struct limit other = {0};
    for (const struct hdr_rung *rung = result->ladder; rung < result->ladder + HDR_TIER_COUNT;
         rung++) {
        const struct hdr_rules rules = {result->revision, rung->tier, limits};
        for (enum hdr_criterion id = 0; id < HDR_CRITERION_COUNT; id++) {
            const struct limit limit = hdr_limit(&rules, id);
            if (!limit.is_overridden || (id < HDR_TEST_COUNT && !hdr_find_test(rung, id))) {
                continue;
            }
            if (rung == result->judged || rung == result->next) {
                limit_apply(limit, findings);
            } else if (others++ == 0) {
                other = limit;
            }
        }
    }
    if (others > 0) {
        limit_apply(other, findings);
    }
    if (others > 1) {
        findings_add(findings, FINDING_OVERRIDDEN,
                     "The lab's file sets %zu more of the other tiers' limits; `nitbench limits "
                     "--limits FILE` shows them.",
                     others - 1);
    }
}

bool hdr_add_remarks(struct hdr_result *result, const struct limits *limits,
                     struct findings *findings, struct error *error)
{
    const struct hdr_rung *rung = result->judged;
    for (const struct hdr_test *test = rung->tests; test < rung->tests + rung->test_count; test++) {
        if (is_first_with_its_lack(rung, test)) {
            add_lack(result, test, findings);
        }
        if (test->verdict == VERDICT_FAIL) {
            add_failure(result, test);
        }
        if (test->is_marginal) {
            add_marginal(rung, test, findings);
        }
    }
    if (result->next) {
        add_near_miss(result->next, findings);
        add_open_true_black(result, findings);
    }
    add_provisional(result, findings);
    add_overridden(result, limits, findings);
    return !(result->missing.failed || result->failures.failed) || FAIL_MEMORY(error);
}
