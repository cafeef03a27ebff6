#include "formats/cgats.h"

#include <string.h>

#include "base/number.h"
#include "base/text_file.h"

/* Ten thousand patches with their spectra. */
#define MAX_FILE_BYTES (16 << 20)

const char *const CGATS_XYZ[3] = {"XYZ_X", "XYZ_Y", "XYZ_Z"};

enum part {
    PART_HEADER,
    PART_FREE_TEXT,
    PART_FORMAT,
    PART_DATA,
    PART_DONE
};

/* Takes the next word, or quotation, of a line. False at its end, or at a comment. */
static bool take_word(struct span *line, struct span *word)
{
    *line = span_trim(*line);
    if (line->size == 0 || *line->start == '#') {
        return false;
    }
    const bool is_quoted = span_take(line, "\"");
    const char *end = span_find_any(*line, is_quoted ? "\"" : " \t");
    *word = end ? span_between(line->start, end) : *line;
    *line = span_between(end ? end + 1 : span_end(*line), span_end(*line));
    return true;
}

static void add_word(struct strings *strings, struct span word)
{
    strings_add(strings, "%.*s", (int)word.size, word.start);
}

static enum part read_header_line(struct cgats *table, struct span first, struct span rest)
{
    struct span value;
    if (!table->kind[0]) {
        span_copy(first, table->kind, sizeof table->kind);
    } else if (span_is(first, "BEGIN_DATA_FORMAT")) {
        return PART_FORMAT;
    } else if (span_is(first, "BEGIN_DATA")) {
        return PART_DATA;
    } else if (span_take(&first, "BEGIN_")) {
        return PART_FREE_TEXT;
    } else if (take_word(&rest, &value)) {
        add_word(&table->keywords, first);
        add_word(&table->keywords, value);
    }
    return PART_HEADER;
}

/* Returns the part that the next line is in. */
static enum part read_line(struct cgats *table, enum part part, struct span line)
{
    struct span word;
    if (!take_word(&line, &word)) {
        return part;
    }
    if (part == PART_HEADER) {
        return read_header_line(table, word, line);
    }
    if (part == PART_FREE_TEXT) {
        return span_take(&word, "END_") ? PART_HEADER : part;
    }
    const bool is_format = part == PART_FORMAT;
    do {
        if (span_is(word, is_format ? "END_DATA_FORMAT" : "END_DATA")) {
            return is_format ? PART_HEADER : PART_DONE;
        }
        add_word(is_format ? &table->fields : &table->cells, word);
    } while (take_word(&line, &word));
    return part;
}

static bool check_count(const struct cgats *table, const char *keyword, size_t count,
                        struct error *error)
{
    const char *stated = cgats_keyword(table, keyword);
    double number;
    return !stated[0] || (number_parse_typed(stated, &number) && number == (double)count) ||
           FAIL(error, "%s is %s, but the table has %zu", keyword, stated, count);
}

static bool parse(const char *text, const char *kind, struct cgats *table, struct error *error)
{
    enum part part = PART_HEADER;
    for (size_t line = 1; *text && part != PART_DONE; line++) {
        const size_t length = strcspn(text, "\n");
        part = read_line(table, part, (struct span){text, length});
        text += length + (text[length] != '\0');
        if (table->keywords.failed || table->fields.failed || table->cells.failed) {
            return FAIL_MEMORY(error);
        }
        if (table->cells.count > 0 &&
            (table->fields.count == 0 || table->cells.count % table->fields.count != 0)) {
            return FAIL(error, "line %zu: the row does not have the table's %zu fields", line,
                        table->fields.count);
        }
    }
    if (!span_is(span_of(table->kind), kind)) {
        return FAIL(error, "it starts with '%s', and a %s file is needed here", table->kind, kind);
    }
    if (part != PART_DONE || table->cells.count == 0) {
        return FAIL(error, "it has no rows between BEGIN_DATA and END_DATA; it may be cut short");
    }
    table->row_count = table->cells.count / table->fields.count;
    return check_count(table, "NUMBER_OF_FIELDS", table->fields.count, error) &&
           check_count(table, "NUMBER_OF_SETS", table->row_count, error);
}

bool cgats_recognise(const char *path)
{
    struct text text = {0};
    struct error ignored;
    const bool is_cgats = text_file_read(path, MAX_FILE_BYTES, &text, &ignored) &&
                          strcasestr(text_string(&text), "BEGIN_DATA_FORMAT");
    text_free(&text);
    return is_cgats;
}

bool cgats_read(const char *path, const char *kind, struct cgats *table, struct error *error)
{
    *table = (struct cgats){0};
    struct text text = {0};
    const bool done = text_file_read(path, MAX_FILE_BYTES, &text, error) &&
                      (parse(text_string(&text), kind, table, error) || FAIL_IN(error, path));
    text_free(&text);
    return done;
}

const char *cgats_keyword(const struct cgats *table, const char *name)
{
    for (size_t i = 0; i + 1 < table->keywords.count; i += 2) {
        if (span_is(span_of(table->keywords.items[i]), name)) {
            return table->keywords.items[i + 1];
        }
    }
    return "";
}

static bool read_cell(const struct cgats *table, size_t row, const char *field, double *value,
                      struct error *error)
{
    for (size_t i = 0; i < table->fields.count; i++) {
        if (span_is(span_of(table->fields.items[i]), field)) {
            const char *cell = table->cells.items[row * table->fields.count + i];
            return number_parse_typed(cell, value) ||
                   FAIL(error, "row %zu: %s is '%s', which is not a number", row + 1, field, cell);
        }
    }
    return FAIL(error, "the table has no field %s", field);
}

bool cgats_triple(const struct cgats *table, size_t row, const char *const fields[3],
                  double values[3], struct error *error)
{
    return read_cell(table, row, fields[0], &values[0], error) &&
           read_cell(table, row, fields[1], &values[1], error) &&
           read_cell(table, row, fields[2], &values[2], error);
}

void cgats_free(struct cgats *table)
{
    strings_free(&table->keywords);
    strings_free(&table->fields);
    strings_free(&table->cells);
}
