#include "report/figure_rows.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/text.h"
#include "report/figure_source.h"
#include "report/json_read.h"

static const struct {
    const char *name;
    const char *sign;
} COMPARISONS[] = {
    [FIGURE_NO_LIMIT] = {NULL, ""},  [FIGURE_AT_MOST] = {"at_most", "≤"},
    [FIGURE_BELOW] = {"below", "<"}, [FIGURE_AT_LEAST] = {"at_least", "≥"},
    [FIGURE_ABOVE] = {"above", ">"},
};

const char *figure_comparison_name(enum figure_comparison comparison)
{
    return COMPARISONS[comparison].name;
}

const char *figure_comparison_sign(enum figure_comparison comparison)
{
    return COMPARISONS[comparison].sign;
}

struct figure_row figure_source_read(const struct figure_source *source, const json_t *object,
                                     const struct figure_kind *kind)
{
    struct figure_row row = {.decimals = kind->decimals,
                             .value = json_figure_at(object, kind->name),
                             .unrounded = NAN,
                             .limit = NAN,
                             .margin = NAN,
                             .capture_verdict = json_verdict_at(source->capture, "verdict"),
                             .better = kind->better,
                             .is_headline = kind->is_headline,
                             .is_count = kind->is_count,
                             .is_doubtful = source->is_doubtful};
    const bool is_part = source->part[0];
    text_format(row.capture, sizeof row.capture, "%s", json_string_at(source->capture, "id"));
    text_format(row.test, sizeof row.test, "%s", json_string_at(source->capture, "test"));
    text_format(row.key, sizeof row.key, "%s/%s%s%s", row.capture, source->part, is_part ? "/" : "",
                kind->name);
    text_format(row.title, sizeof row.title, "%s%s%s", source->part_title, is_part ? ": " : "",
                kind->title);
    row.title[0] = (char)toupper((unsigned char)row.title[0]);
    text_format(row.unit, sizeof row.unit, "%s", kind->unit);
    text_format(row.basis, sizeof row.basis, "%s", source->basis);
    return row;
}

void figure_row_judge(struct figure_row *row, enum figure_comparison comparison, double limit,
                      enum verdict stated)
{
    if (!isfinite(limit) || comparison == FIGURE_NO_LIMIT) {
        return;
    }
    const bool is_ceiling = comparison == FIGURE_AT_MOST || comparison == FIGURE_BELOW;
    const bool is_strict = comparison == FIGURE_BELOW || comparison == FIGURE_ABOVE;
    row->comparison = comparison;
    row->limit = limit;
    row->margin = is_ceiling ? limit - row->value.value : row->value.value - limit;
    if (stated == VERDICT_NONE || stated == VERDICT_INCONCLUSIVE) {
        row->verdict = stated;
    } else if (isnan(row->margin)) {
        row->verdict = VERDICT_INCONCLUSIVE;
    } else {
        /* A pass stands even if the value, as rounded for JSON, meets a strict limit. */
        const bool holds = is_strict && stated == VERDICT_FAIL ? row->margin > 0 : row->margin >= 0;
        row->verdict = holds ? VERDICT_PASS : VERDICT_FAIL;
    }
}

void figure_source_add(struct figure_source *source, const struct figure_row *row)
{
    if (isnan(row->value.value) && !row->is_headline && row->comparison == FIGURE_NO_LIMIT) {
        return;
    }
    struct figure_rows *rows = source->rows;
    struct figure_row *items =
        array_reserve(rows->items, &rows->capacity, rows->count + 1, sizeof *items);
    if (!items) {
        source->failed = true;
        return;
    }
    items[rows->count++] = *row;
    rows->items = items;
}

/* That captures or repeats are lacking blocks a verdict, but leaves sound what was measured. */
static bool has_flaw(const json_t *result)
{
    const json_t *findings = json_object_get(result, "findings");
    for (size_t i = 0; i < json_array_size(findings); i++) {
        const json_t *finding = json_array_get(findings, i);
        const char *code = json_string_at(finding, "code");
        if (json_true_at(finding, "blocking") && strcmp(code, "missing") != 0 &&
            strcmp(code, "too_few_repeats") != 0) {
            return true;
        }
    }
    return false;
}

bool figure_rows_of(const json_t *session, struct figure_rows *rows, struct error *error)
{
    *rows = (struct figure_rows){0};
    const json_t *captures = json_object_get(session, "captures");
    for (size_t i = 0; i < json_array_size(captures); i++) {
        const json_t *capture = json_array_get(captures, i);
        struct figure_source source = {
            .rows = rows, .capture = capture, .result = json_object_get(capture, "result")};
        source.is_doubtful = has_flaw(source.result);
        figure_source_add_test(&source);
        if (source.failed) {
            figure_rows_free(rows);
            return FAIL_MEMORY(error);
        }
    }
    return true;
}

void figure_rows_free(struct figure_rows *rows)
{
    free(rows->items);
    *rows = (struct figure_rows){0};
}
