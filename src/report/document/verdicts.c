#include "report/document/verdicts.h"

#include "base/text.h"
#include "report/document/methods.h"
#include "report/document/shortfalls.h"

#include <string.h>

static size_t count_findings(const json_t *session, const char *code)
{
    const json_t *findings = json_object_get(session, "findings");
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(findings); i++) {
        count += finding_has_code(json_array_get(findings, i), code);
    }
    return count;
}

/* A sentence that ends in a list, such as "A, B and C", unless the list is empty. Frees `items`. */
static void append_listed(struct text *words, const char *opening, struct strings *items)
{
    for (size_t i = 0; i < items->count; i++) {
        const bool is_last = i + 1 == items->count;
        const char *joint = is_last ? " and " : ", ";
        text_append(words, "%s%s%s", i == 0 ? opening : joint, items->items[i],
                    is_last ? ". " : "");
    }
    words->failed |= items->failed;
    strings_free(items);
}

static void append_programs(struct text *words, const char *opening, const json_t *session,
                            enum verdict verdict)
{
    json_t *programs = json_object_get(session, "programs");
    struct strings titles = {0};
    for (void *at = json_object_iter(programs); at; at = json_object_iter_next(programs, at)) {
        const json_t *program = json_object_iter_value(at);
        if (json_true_at(program, "sought") && json_verdict_at(program, "verdict") == verdict) {
            strings_add(&titles, "%s", json_string_at(program, "title"));
        }
    }
    append_listed(words, opening, &titles);
}

static void append_logos(struct text *words, const json_t *session)
{
    const json_t *logos = json_object_get(session, "logos");
    struct strings titles = {0};
    for (size_t i = 0; i < json_array_size(logos); i++) {
        if (json_is_string(json_array_get(logos, i))) {
            strings_add(&titles, "%s", json_string_value(json_array_get(logos, i)));
        }
    }
    append_listed(words, "The captures meet the limits of ", &titles);
}

/* What decides the verdict comes first. */
static void append_outcome(struct text *words, const json_t *session)
{
    const bool passes = json_verdict_at(session, "verdict") == VERDICT_PASS;
    if (json_array_size(json_object_get(session, "captures")) == 0) {
        text_append(words, "The folder holds no capture to judge. ");
    }
    if (passes) {
        append_logos(words, session);
    }
    append_programs(words, "The display fails ", session, VERDICT_FAIL);
    append_programs(words, "More captures, or better ones, are needed for ", session,
                    VERDICT_INCONCLUSIVE);
    if (!passes) {
        append_logos(words, session);
    }
}

static void add_banner(struct document *document, const json_t *session)
{
    struct text words = {0};
    append_outcome(&words, session);
    if (count_findings(session, "overridden") > 0) {
        text_append(&words, "The lab has set limits of its own, so this is not the standards' "
                            "verdict. ");
    }
    if (count_findings(session, "conditions") > 0) {
        text_append(&words, "See the warnings about the test conditions. ");
    }
    if (json_true_at(session, "simulated")) {
        text_append(&words, "The data is simulated: no display was measured.");
    }
    const enum verdict verdict = json_verdict_at(session, "verdict");
    document_begin(document, BLOCK_BANNER);
    document_cell(document, verdict_tone(verdict), "%s", verdict_word(verdict));
    document_cell(document, TONE_PLAIN, "%s", text_string(&words));
    document->failed |= words.failed;
    text_free(&words);
}

/* A tier is a number, or for DisplayHDR a name. */
static void append_tier(struct text *words, const char *before, const json_t *tier)
{
    if (json_is_number(tier)) {
        text_append(words, "%s %g\n", before, json_number_value(tier));
    } else if (json_is_string(tier)) {
        text_append(words, "%s %s\n", before, tier_words(json_string_value(tier)));
    }
}

static void add_card(struct document *document, const json_t *program)
{
    const enum verdict verdict = json_verdict_at(program, "verdict");
    const size_t failures = json_array_size(json_object_get(program, "failures"));
    const size_t missing = json_array_size(json_object_get(program, "missing"));
    const bool is_sought = json_true_at(program, "sought");
    struct text words = {0};
    append_tier(&words, "Tier", json_object_get(program, "tier"));
    append_tier(&words, "Sought:", json_object_get(program, "tier_sought"));
    if (failures > 0) {
        text_append(&words, "%zu failure%s\n", failures, failures == 1 ? "" : "s");
    }
    if (missing > 0 && verdict != VERDICT_NONE) {
        text_append(&words, "%zu still needed\n", missing);
    }
    if (!is_sought && verdict != VERDICT_NONE) {
        text_append(&words, "Not sought\n");
    }
    document_cell(document, TONE_STRONG, "%s", json_string_at(program, "title"));
    document_cell(document, is_sought ? verdict_tone(verdict) : TONE_MUTED, "%s",
                  verdict == VERDICT_NONE ? "Not captured" : verdict_word(verdict));
    document_cell(document, TONE_PLAIN, "%.*s", words.length > 0 ? (int)words.length - 1 : 0,
                  text_string(&words));
    document->failed |= words.failed;
    text_free(&words);
}

/* DisplayHDR's many tests stand as one line, and other figures each as their own. */
static bool share_a_line(const struct figure_row *a, const struct figure_row *b)
{
    /* A capture that could not be read states no limit, but counts among those not passed. */
    const bool counts =
        b->comparison != FIGURE_NO_LIMIT || (b->is_headline && isnan(b->value.value));
    return counts && strcmp(a->test, b->test) == 0 &&
           (strcmp(a->test, "hdr") == 0 || strcmp(figure_name_of(a), figure_name_of(b)) == 0);
}

/* As a share of the limit, since the figures of a line may differ in unit and in limit. */
static double relative_margin(const struct figure_row *row)
{
    return row->limit != 0 ? row->margin / fabs(row->limit) : row->margin;
}

/* Adds the line that `first` opens, unless an earlier row has opened it. */
static void add_margin(struct document *document, const struct figure_rows *rows,
                       const struct figure_row *first, const char *title)
{
    const struct figure_row *worst = first;
    size_t count = 0;
    size_t passed = 0;
    for (const struct figure_row *row = rows->items; row < rows->items + rows->count; row++) {
        if (!share_a_line(first, row)) {
            continue;
        }
        if (row < first && row->comparison != FIGURE_NO_LIMIT) {
            return;
        }
        count++;
        passed += row->verdict == VERDICT_PASS;
        if (row->verdict > worst->verdict ||
            (row->verdict == worst->verdict && relative_margin(row) < relative_margin(worst))) {
            worst = row;
        }
    }
    const bool is_one_of_many = strcmp(worst->capture, worst->test) != 0;
    document_cell(document, TONE_STRONG, "%s", title);
    document_cell(document, TONE_PLAIN, "%s%s%s", worst->title, is_one_of_many ? " in " : "",
                  is_one_of_many ? worst->capture : "");
    document_cell(document, TONE_PLAIN, "%zu of %zu", passed, count);
    cells_judged(document, worst);
}

static void add_margins(struct document *document, const struct figure_rows *rows)
{
    static const struct column COLUMNS[] = {
        {"Test", 13, ALIGN_LEFT},    {"Worst figure", 23, ALIGN_LEFT}, {"Passed", 9, ALIGN_RIGHT},
        {"Result", 18, ALIGN_RIGHT}, {"Limit", 12, ALIGN_RIGHT},       {"Margin", 11, ALIGN_RIGHT},
        {"Verdict", 14, ALIGN_LEFT},
    };
    bool is_begun = false;
    for (size_t m = 0; m < METHOD_COUNT; m++) {
        for (size_t i = 0; i < rows->count; i++) {
            const struct figure_row *row = &rows->items[i];
            if (row->comparison == FIGURE_NO_LIMIT || strcmp(row->test, METHODS[m].test) != 0) {
                continue;
            }
            if (!is_begun) {
                document_subheading(document, "Margins");
                BEGIN_TABLE(document, COLUMNS);
                is_begun = true;
            }
            add_margin(document, rows, row, METHODS[m].short_title);
        }
    }
    if (is_begun) {
        document_paragraph(document, TONE_MUTED,
                           "± is the 95 %% uncertainty. A negative margin breaks the limit. A "
                           "verdict rests on the value alone, and is marginal if the limit lies "
                           "within the uncertainty. " PROVISIONAL_MARK
                           " Provisional limit. " OVERRIDDEN_MARK " Limit set by the lab.");
    }
}

void verdicts_add(struct document *document, const struct subject *subject)
{
    json_t *programs = json_object_get(subject->session, "programs");
    document_heading(document, "%sVerdicts", subject->prefix);
    add_banner(document, subject->session);
    document_begin(document, BLOCK_CARDS);
    for (void *at = json_object_iter(programs); at; at = json_object_iter_next(programs, at)) {
        add_card(document, json_object_iter_value(at));
    }
    add_margins(document, &subject->rows);
    shortfalls_add(document, subject->session);
}

static void add_mode(struct document *document, const json_t *mode)
{
    const enum verdict verdict = json_verdict_at(mode, "verdict");
    const double width = json_number_at(mode, "width");
    const double height = json_number_at(mode, "height");
    const double max_hz = json_number_at(mode, "max_hz");
    document_cell(document, TONE_STRONG, "%s", json_string_at(mode, "name"));
    document_cell(document, verdict_tone(verdict), "AdaptiveSync: %s", verdict_word(verdict));
    if (isfinite(width + height + max_hz)) {
        document_cell(document, TONE_PLAIN, "%g × %g, up to %g Hz", width, height, max_hz);
    } else {
        document_cell(document, TONE_PLAIN, "Its resolution or range is not stated.");
    }
}

void verdicts_add_dual_mode(struct document *document, const json_t *dual_mode)
{
    const enum verdict verdict = json_verdict_at(dual_mode, "verdict");
    const json_t *modes = json_object_get(dual_mode, "modes");
    const json_t *findings = json_object_get(dual_mode, "findings");
    document_heading(document, "Dual Mode");
    document_begin(document, BLOCK_BANNER);
    document_cell(document, verdict_tone(verdict), "%s", verdict_word(verdict));
    document_cell(document, TONE_PLAIN, "%s", json_string_at(dual_mode, "title"));
    document_begin(document, BLOCK_CARDS);
    for (size_t i = 0; i < json_array_size(modes); i++) {
        add_mode(document, json_array_get(modes, i));
    }
    begin_findings_table(document);
    for (size_t i = 0; i < json_array_size(findings); i++) {
        finding_row(document, json_array_get(findings, i), "");
    }
}
