#include "report/csv.h"

#include <string.h>

#include "base/output_file.h"

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"
#define FORMULA_STARTS "=+-@"

static void start_cell(struct csv *csv)
{
    if (csv->text.length == 0) {
        text_append(&csv->text, BYTE_ORDER_MARK);
    }
    text_append(&csv->text, "%s", csv->is_within_row ? "," : "");
    csv->is_within_row = true;
}

void csv_headings(struct csv *csv, const char *headings)
{
    start_cell(csv);
    text_append(&csv->text, "%s", headings);
    csv_end_row(csv);
}

static bool looks_like_formula(const char *string)
{
    const char first = string[strspn(string, " \t\r\n")];
    return first != '\0' && strchr(FORMULA_STARTS, first);
}

void csv_text(struct csv *csv, const char *string)
{
    start_cell(csv);
    if (!string) {
        return;
    }
    /* Some spreadsheets part cells at ';' or a tab as well. */
    const char *quote = strpbrk(string, ",;\"\t\r\n") ? "\"" : "";
    text_append(&csv->text, "%s%s", quote, looks_like_formula(string) ? "'" : "");
    for (const char *at = string, *end = at + strlen(at); at < end;) {
        const size_t size = utf8_character_size(at, (size_t)(end - at));
        text_append(&csv->text, "%.*s%s", size > 0 ? (int)size : 1, size > 0 ? at : "?",
                    *at == '"' ? "\"" : "");
        at += size > 0 ? size : 1;
    }
    text_append(&csv->text, "%s", quote);
}

void csv_number(struct csv *csv, double value)
{
    start_cell(csv);
    if (isfinite(value)) {
        text_append(&csv->text, "%.9g", value);
    }
}

void csv_figure(struct csv *csv, struct figure figure)
{
    csv_number(csv, figure.value);
    csv_number(csv, figure.u95);
}

void csv_value(struct csv *csv, const json_t *value)
{
    if (json_is_number(value)) {
        csv_number(csv, json_number_value(value));
    } else if (json_is_boolean(value)) {
        csv_text(csv, json_is_true(value) ? "yes" : "no");
    } else {
        csv_text(csv, json_string_value(value));
    }
}

void csv_end_row(struct csv *csv)
{
    text_append(&csv->text, "\r\n");
    csv->is_within_row = false;
}

bool csv_finish(struct csv *csv, const char *path, struct error *error)
{
    const bool done = csv->text.failed ? FAIL_MEMORY(error)
                                       : output_file_write(path, text_string(&csv->text),
                                                           csv->text.length, error);
    text_free(&csv->text);
    *csv = (struct csv){0};
    return done;
}
