#include "report/document/measurements.h"

#include "base/text.h"
#include "report/document/figure_tables.h"
#include "report/document/methods.h"

#include <string.h>

/* More captures than this that share a finding are counted, not named. */
#define MAX_NAMED_CAPTURES 8

static const json_t *findings_of(const json_t *capture)
{
    return json_object_get(json_object_get(capture, "result"), "findings");
}

static bool is_of_test(const json_t *capture, const char *test)
{
    return strcmp(json_string_at(capture, "test"), test) == 0;
}

static bool has_finding(const json_t *capture, const json_t *finding)
{
    const json_t *findings = findings_of(capture);
    for (size_t i = 0; i < json_array_size(findings); i++) {
        if (json_equal(json_array_get(findings, i), finding)) {
            return true;
        }
    }
    return false;
}

/* A finding stands once, with all the captures that have it, in the place of the first. */
static void add_finding(struct document *document, const json_t *captures, size_t index,
                        const json_t *finding)
{
    const char *test = json_string_at(json_array_get(captures, index), "test");
    struct text names = {0};
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(captures); i++) {
        const json_t *capture = json_array_get(captures, i);
        if (!is_of_test(capture, test) || !has_finding(capture, finding)) {
            continue;
        }
        if (i < index) {
            return;
        }
        text_append(&names, "%s%s", count++ > 0 ? ", " : "", json_string_at(capture, "id"));
    }
    if (count > MAX_NAMED_CAPTURES) {
        text_free(&names);
        text_append(&names, "%zu captures", count);
    }
    finding_row(document, finding, strcmp(text_string(&names), test) ? text_string(&names) : "");
    document->failed |= names.failed;
    text_free(&names);
}

static void add_findings(struct document *document, const json_t *captures, const char *test)
{
    begin_findings_table(document);
    for (size_t i = 0; i < json_array_size(captures); i++) {
        const json_t *capture = json_array_get(captures, i);
        if (!is_of_test(capture, test)) {
            continue;
        }
        if (json_string_at(capture, "error")[0]) {
            document_cell(document, TONE_CAUTION, "Unreadable");
            cell_text(document, json_string_at(capture, "error"));
        }
        const json_t *findings = findings_of(capture);
        for (size_t j = 0; j < json_array_size(findings); j++) {
            add_finding(document, captures, i, json_array_get(findings, j));
        }
    }
}

/* Says which tier's limits the table holds, and what keeps the display from the next. */
static void add_hdr_tiers(struct document *document, const json_t *result)
{
    const char *judged = json_string_at(result, "judged_tier");
    const json_t *next = json_object_get(result, "next_tier");
    const json_t *shortfalls = json_object_get(next, "shortfalls");
    if (!judged[0]) {
        return;
    }
    struct text words = {0};
    text_append(&words, "The limits are those of DisplayHDR %s under CTS %s.", tier_words(judged),
                json_string_at(result, "cts"));
    for (size_t i = 0; i < json_array_size(shortfalls); i++) {
        if (i == 0) {
            text_append(&words, " For DisplayHDR %s, these tests do not pass:",
                        tier_words(json_string_at(next, "tier")));
        }
        text_append(&words, " %s%s", json_string_at(json_array_get(shortfalls, i), "title"),
                    i + 1 < json_array_size(shortfalls) ? ";" : ".");
    }
    document_paragraph(document, TONE_MUTED, "%s", text_string(&words));
    document->failed |= words.failed;
    text_free(&words);
}

static void add_test(struct document *document, const struct subject *subject,
                     const struct method *method)
{
    const json_t *captures = json_object_get(subject->session, "captures");
    const json_t *last = NULL;
    enum verdict verdict = VERDICT_NONE;
    for (size_t i = 0; i < json_array_size(captures); i++) {
        if (is_of_test(json_array_get(captures, i), method->test)) {
            last = json_array_get(captures, i);
            verdict = verdict_worse(verdict, json_verdict_at(last, "verdict"));
        }
    }
    if (last == NULL) {
        return;
    }
    document_heading(document, "%s%s", subject->prefix, method->title);
    document_cell(document, verdict_tone(verdict), "%s", verdict_word(verdict));
    document_paragraph(document, TONE_PLAIN, "%s", method->words);
    figure_tables_add_main(document, &subject->rows, method->test);
    add_hdr_tiers(document, json_object_get(last, "result"));
    add_findings(document, captures, method->test);
    for (size_t i = 0; subject->evidence != NULL && i < json_array_size(captures); i++) {
        if (is_of_test(json_array_get(captures, i), method->test)) {
            document_charts(document, json_array_get(captures, i), subject->evidence);
        }
    }
    figure_tables_add_details(document, &subject->rows, method->test);
}

void measurements_add(struct document *document, const struct subject *subject)
{
    for (size_t i = 0; i < METHOD_COUNT; i++) {
        add_test(document, subject, &METHODS[i]);
    }
}
