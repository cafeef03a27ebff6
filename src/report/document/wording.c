#include "report/document/wording.h"

#include "base/text.h"
#include "standards/displayhdr.h"

#include <ctype.h>
#include <string.h>

enum tone verdict_tone(enum verdict verdict)
{
    static const enum tone TONES[] = {[VERDICT_NONE] = TONE_MUTED,
                                      [VERDICT_PASS] = TONE_PASS,
                                      [VERDICT_INCONCLUSIVE] = TONE_CAUTION,
                                      [VERDICT_FAIL] = TONE_FAIL};
    return TONES[verdict];
}

const char *verdict_word(enum verdict verdict)
{
    static const char *const WORDS[] = {[VERDICT_NONE] = "Not judged",
                                        [VERDICT_PASS] = "Pass",
                                        [VERDICT_INCONCLUSIVE] = "Inconclusive",
                                        [VERDICT_FAIL] = "Fail"};
    return WORDS[verdict];
}

const char *display_name_of(const json_t *session)
{
    const char *name = json_string_at(json_object_get(session, "display"), "name");
    return name[0] ? name : json_string_at(session, "name");
}

const char *figure_name_of(const struct figure_row *row)
{
    const char *slash = strrchr(row->key, '/');
    return slash != NULL ? slash + 1 : row->key;
}

void cell_text(struct document *document, const char *text)
{
    document_cell(document, text[0] ? TONE_PLAIN : TONE_MUTED, "%s", text[0] ? text : NOTHING);
}

void cell_verdict(struct document *document, enum verdict verdict, bool is_marginal)
{
    document_cell(document, verdict_tone(verdict), "%s%s", verdict_word(verdict),
                  is_marginal && verdict != VERDICT_INCONCLUSIVE ? ", marginal" : "");
}

static const char *space_before(const char *unit)
{
    return unit[0] ? " " : "";
}

void cell_value(struct document *document, const struct figure_row *row)
{
    const struct figure figure = row->value;
    if (!isfinite(figure.value)) {
        cell_text(document, isnan(figure.value) ? "" : "infinite");
        return;
    }
    char spread[48] = "";
    if (isfinite(figure.u95)) {
        /* No measurement is exact, so an uncertainty is never rounded down to nothing. */
        text_format(spread, sizeof spread, " ± %.*f", row->decimals,
                    fmax(figure.u95, pow(10, -row->decimals)));
    }
    document_cell(document, row->verdict == VERDICT_FAIL ? TONE_FAIL : TONE_PLAIN, "%.*f%s%s%s",
                  row->decimals, figure.value, spread, space_before(row->unit), row->unit);
}

void cell_limit(struct document *document, const struct figure_row *row)
{
    if (row->comparison == FIGURE_NO_LIMIT) {
        cell_text(document, "");
        return;
    }
    document_cell(document, TONE_PLAIN, "%s %g%s%s%s%s", figure_comparison_sign(row->comparison),
                  row->limit, space_before(row->unit), row->unit,
                  row->is_provisional ? " " PROVISIONAL_MARK : "",
                  row->is_overridden ? " " OVERRIDDEN_MARK : "");
}

void cell_margin(struct document *document, const struct figure_row *row)
{
    /* A capture that cannot support a verdict cannot support a margin either. */
    if (!isfinite(row->margin) || row->verdict == VERDICT_INCONCLUSIVE) {
        cell_text(document, "");
        return;
    }
    document_cell(document, row->verdict == VERDICT_FAIL ? TONE_FAIL : TONE_PLAIN,
                  row->margin == 0 ? "%.*f%s%s" : "%+.*f%s%s", row->decimals, row->margin,
                  space_before(row->unit), row->unit);
}

bool row_is_marginal(const struct figure_row *row)
{
    return row->verdict != VERDICT_NONE && figure_is_marginal(row->value, row->limit);
}

void cells_judged(struct document *document, const struct figure_row *row)
{
    cell_value(document, row);
    cell_limit(document, row);
    cell_margin(document, row);
    cell_verdict(document, row->verdict, row_is_marginal(row));
}

void fact_text(struct document *document, const char *label, const char *text)
{
    if (text[0]) {
        document_cell(document, TONE_MUTED, "%s", label);
        document_cell(document, TONE_PLAIN, "%s", text);
    }
}

void fact_number(struct document *document, const char *label, double value, const char *unit)
{
    if (isfinite(value)) {
        document_cell(document, TONE_MUTED, "%s", label);
        document_cell(document, TONE_PLAIN, "%.4g%s%s", value, space_before(unit), unit);
    }
}

bool finding_has_code(const json_t *finding, const char *code)
{
    return strcmp(json_string_at(finding, "code"), code) == 0;
}

bool finding_is_choice(const json_t *finding)
{
    return finding_has_code(finding, "provisional") || finding_has_code(finding, "overridden");
}

void begin_findings_table(struct document *document)
{
    static const struct column COLUMNS[] = {{"Finding", 17, ALIGN_LEFT},
                                            {"What was seen, and what to change", 83, ALIGN_LEFT}};
    BEGIN_TABLE(document, COLUMNS);
}

void finding_row(struct document *document, const json_t *finding, const char *where)
{
    char name[64];
    text_format(name, sizeof name, "%s",
                finding_has_code(finding, "pwm") ? "PWM" : json_string_at(finding, "code"));
    name[0] = (char)toupper((unsigned char)name[0]);
    for (char *at = strchr(name, '_'); at != NULL; at = strchr(at, '_')) {
        *at = ' ';
    }
    document_cell(document, json_true_at(finding, "blocking") ? TONE_CAUTION : TONE_STRONG, "%s",
                  name);
    document_cell(document, TONE_PLAIN, "%s%s%s", where, where[0] ? ": " : "",
                  json_string_at(finding, "message"));
}

const char *tier_words(const char *tier)
{
    const struct hdr_tier *known = hdr_tier_named(tier);
    return known != NULL ? known->title : tier;
}
