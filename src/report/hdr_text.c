#include "report/calibration_report.h"
#include "report/hdr_report.h"
#include "report/text_summary.h"
#include "report/text_table.h"

static void add_test(struct text_table *table, const struct hdr_test *test)
{
    const struct hdr_criterion_kind *kind = &HDR_CRITERIA[test->id];
    text_table_cell(table, "%s", kind->name);
    text_table_cell(table, "%s", kind->title);
    if (isinf(test->figure.value)) {
        text_table_cell(table, "infinite");
    } else {
        text_table_figure(table, test->figure, hdr_test_decimals(test), kind->unit);
    }
    struct text limit = {0};
    hdr_test_describe_limit(test, &limit);
    text_table_cell(table, "%s%s%s", text_string(&limit), test->limit.is_provisional ? " *" : "",
                    test->limit.is_overridden ? " †" : "");
    table->cells.failed |= limit.failed;
    text_free(&limit);
    text_table_cell(table, "%s",
                    test->verdict == VERDICT_FAIL ? "FAIL" : verdict_name(test->verdict));
}

static void add_tests(const struct hdr_rung *rung, struct text *out)
{
    static const char *const HEADINGS[] = {"Test", "", "Value", "Limit", "Verdict"};
    struct text_table table = {.alignment = "lllll"};
    for (size_t i = 0; i < sizeof HEADINGS / sizeof HEADINGS[0]; i++) {
        text_table_cell(&table, "%s", HEADINGS[i]);
    }
    bool has_provisional = false;
    bool has_overridden = false;
    for (size_t i = 0; i < rung->test_count; i++) {
        add_test(&table, &rung->tests[i]);
        has_provisional |= rung->tests[i].limit.is_provisional;
        has_overridden |= rung->tests[i].limit.is_overridden;
    }
    text_table_finish(&table, out);
    text_append(out, "%s%s", has_provisional ? "  * provisional: not from VESA's own text\n" : "",
                has_overridden ? "  † overridden: the lab's own limit\n" : "");
}

static void add_conditions(const struct hdr_result *result, struct text *out)
{
    const struct hdr_meter *meter = &result->sheet.meter;
    char words[256];
    text_format(words, sizeof words, "%.2g %% on white and %.2g %% on black, %s; %g in x and y",
                meter->white_percent, meter->black_percent,
                meter->is_stated
                    ? "from the meter's profile"
                    : "which the CTS allows of a meter, as no profile states this one's",
                meter->xy);
    text_append(out, "\n");
    text_wrapped(out, "Uncertainty (95 %): ", words);
    text_append(out, "Bit depth, judged by eye: %s\n",
                *result->bit_depth ? result->bit_depth
                                   : "not recorded; give the answer with --bit-depth");
}

/* The names of a tier's tests that have a verdict, or a count of them if they are many. */
static void add_names(struct text_table *table, const struct hdr_rung *rung, enum verdict verdict)
{
    enum {
        MAX_NAMES = 3
    };
    struct text names = {0};
    size_t count = 0;
    for (size_t i = 0; i < rung->test_count; i++) {
        if (rung->tests[i].verdict == verdict && count++ < MAX_NAMES) {
            text_append(&names, "%s%s", count > 1 ? ", " : "",
                        HDR_CRITERIA[rung->tests[i].id].name);
        }
    }
    if (count > MAX_NAMES) {
        text_append(&names, " and %zu more", count - MAX_NAMES);
    }
    text_table_cell(table, "%s", text_string(&names));
    table->cells.failed |= names.failed;
    text_free(&names);
}

static void add_ladder(const struct hdr_result *result, struct text *out)
{
    struct text_table table = {.alignment = "lll"};
    text_append(out, "\nHighest tier reached: %s\n",
                result->highest ? result->highest->tier->title : "none");
    for (const struct hdr_rung *rung = result->ladder; rung < result->ladder + HDR_TIER_COUNT;
         rung++) {
        text_table_cell(&table, "%s", rung->tier->title);
        text_table_cell(&table, "%s", verdict_name(rung->verdict));
        add_names(&table, rung,
                  rung->verdict == VERDICT_FAIL ? VERDICT_FAIL : VERDICT_INCONCLUSIVE);
    }
    text_table_finish(&table, out);
}

static void add_shortfalls(const struct hdr_rung *rung, struct text *out)
{
    text_append(out, "\nWhat falls short of DisplayHDR %s\n", rung->tier->title);
    for (const struct hdr_test *test = rung->tests; test < rung->tests + rung->test_count; test++) {
        struct text words = {0};
        if (test->verdict == VERDICT_FAIL) {
            hdr_test_describe(test, &words);
        } else if (test->verdict == VERDICT_INCONCLUSIVE) {
            text_append(&words, "%s needs %s", HDR_CRITERIA[test->id].name, test->lack);
        }
        if (words.length > 0) {
            text_wrapped(out, "  - ", text_string(&words));
        }
        out->failed |= words.failed;
        text_free(&words);
    }
}

void hdr_to_text(const struct hdr_result *result, const struct findings *findings, struct text *out)
{
    calibration_label_text(&result->colorimeter, out);
    calibration_label_text(&result->sensor, out);
    text_append(out, "DisplayHDR %s (CTS %s)\n", result->judged->tier->title,
                hdr_revision_name(result->revision));
    add_tests(result->judged, out);
    add_conditions(result, out);
    add_ladder(result, out);
    if (result->next && result->next != result->judged) {
        add_shortfalls(result->next, out);
    }
    if (result->verdict != VERDICT_PASS) {
        add_shortfalls(result->judged, out);
    }
    text_conclusion(out, result->verdict, findings);
}
