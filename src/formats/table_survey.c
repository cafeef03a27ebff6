#include "formats/table_survey.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define EVEN_WITHIN 0.1
#define MIN_ROWS_BESIDE_WORDS 32
#define MIN_ROWS_FOR_HABIT 100

struct cell table_survey_cell(const struct table_survey *survey, size_t row, size_t column)
{
    return table_cell_read(table_row_cell(&survey->rows[row], column), survey->dialect.mark);
}

static bool split_rows(struct table_cursor cursor, struct table_survey *survey, struct error *error)
{
    survey->rows = calloc(TABLE_SAMPLE_ROWS, sizeof *survey->rows);
    if (!survey->rows) {
        return FAIL_MEMORY(error);
    }
    while (cursor.rest.size > 0 && survey->row_count < TABLE_SAMPLE_ROWS) {
        struct table_row *row = &survey->rows[survey->row_count];
        if (!table_row_split(&cursor, survey->dialect.separator, row)) {
            return FAIL_MEMORY(error);
        }
        if (row->count > TABLE_SURVEY_MAX_COLUMNS) {
            return FAIL(error,
                        "line %zu has %zu columns, over the limit of %d; save the samples down a "
                        "column, not along a row",
                        row->line, row->count, TABLE_SURVEY_MAX_COLUMNS);
        }
        survey->row_count += row->count > 0;
    }
    return true;
}

/* Boyer and Moore's vote, which ends on the majority's way of writing a number if there is one. */
static void vote_on_style(struct cell cell, struct column_survey *column, size_t *lead)
{
    const bool is_clock = cell.kind == CELL_CLOCK;
    if (*lead == 0) {
        column->unit = cell.unit;
        column->is_clock = is_clock;
    }
    *lead += span_equals(cell.unit, column->unit) && is_clock == column->is_clock ? 1 : (size_t)-1;
}

/* The later half of the rows decides, since settings above the table hold numbers too. */
static void find_numeric_columns(struct table_survey *survey)
{
    size_t votes[TABLE_SURVEY_MAX_COLUMNS] = {0};
    size_t leads[TABLE_SURVEY_MAX_COLUMNS] = {0};
    size_t voters = 0;
    for (size_t row = survey->row_count; row-- > 0 && 2 * voters < survey->row_count;) {
        bool has_number = false;
        const bool is_comment = table_row_is_comment(&survey->rows[row], survey->dialect.separator);
        for (size_t i = 0; !is_comment && i < survey->rows[row].count; i++) {
            const struct cell cell = table_survey_cell(survey, row, i);
            if (table_cell_is_numeric(cell)) {
                vote_on_style(cell, &survey->columns[i], &leads[i]);
                votes[i]++;
                has_number = true;
            }
        }
        voters += has_number;
    }
    for (size_t i = 0; i < TABLE_SURVEY_MAX_COLUMNS; i++) {
        survey->columns[i].is_numeric = 2 * votes[i] > voters;
        survey->numeric_end = survey->columns[i].is_numeric ? i + 1 : survey->numeric_end;
    }
}

static bool fits_column(struct cell cell, const struct column_survey *column)
{
    return table_cell_is_numeric(cell) &&
           (cell.kind == CELL_OVER_RANGE || span_equals(cell.unit, column->unit)) &&
           (cell.kind != CELL_CLOCK || column->is_clock);
}

/* "NaN" or "(0.5)", but not a date or a rule of dashes. */
static bool is_failed_number(struct span text, struct cell cell)
{
    const char *dash = span_find_any(text, "-");
    const bool is_date = span_find_any(text, "/:") ||
                         (dash && span_find_any(span_between(dash + 1, span_end(text)), "-"));
    return cell.kind == CELL_DAMAGED &&
           (span_find_any(text, "#aAlLnN") || (span_find_any(text, "0123456789") && !is_date));
}

/* "Sample Rate" is one; "about 0.5" is a sample that someone wrote on. */
static bool is_label(struct span text, struct cell cell)
{
    if (cell.kind != CELL_WORDS) {
        return false;
    }
    const char *space = memrchr(text.start, ' ', text.size);
    const struct span last = space ? span_between(space + 1, span_end(text)) : SPAN_EMPTY;
    return !span_find_any(last, ".,") ||
           !table_cell_is_numeric(table_cell_read(last, DECIMAL_EITHER)) ||
           span_find_any(text, ":=");
}

/* A damaged first row counts, so that it is refused and not passed over as a title. */
static bool is_data_row(const struct table_survey *survey, size_t row)
{
    size_t expected = 0;
    size_t fitting = 0;
    size_t failed = 0;
    bool has_key = false;
    for (size_t i = 0; i < survey->numeric_end; i++) {
        const struct span text = table_row_cell(&survey->rows[row], i);
        const struct cell cell = table_survey_cell(survey, row, i);
        has_key |= is_label(text, cell);
        if (survey->columns[i].is_numeric) {
            expected++;
            fitting += fits_column(cell, &survey->columns[i]);
            failed += is_failed_number(text, cell);
        }
    }
    return !table_row_is_comment(&survey->rows[row], survey->dialect.separator) &&
           (fitting == expected || (!has_key && (fitting > 0 || failed == expected)));
}

/* pandas heads unnamed columns 0, 1, 2, behind an empty cell if it writes its index. */
static bool is_numbered_heading(const struct table_survey *survey)
{
    const struct table_row *row = &survey->rows[0];
    const size_t first = row->cells[0].size == 0;
    for (size_t i = first; i < row->count; i++) {
        if (row->cells[i].size > 2 ||
            table_survey_cell(survey, 0, i).number != (double)(i - first)) {
            return false;
        }
    }
    return first == 1 || (row->count > 1 && survey->row_count > 1 &&
                          span_find_any(survey->rows[1].cells[0], ".,") &&
                          table_survey_cell(survey, 1, 0).number <= 0);
}

static void note_step(double from, double to, double *last_rise, struct column_survey *column)
{
    const double step = to - from;
    column->falls += step < 0;
    if (step > 0) {
        column->rises++;
        column->even_steps += fabs(step - *last_rise) <= EVEN_WITHIN * step;
        column->steps_of_one += step == 1 && to == floor(to);
        *last_rise = step;
    }
}

static void survey_column(struct table_survey *survey, size_t index)
{
    struct column_survey *column = &survey->columns[index];
    column->finest = NAN;
    bool is_fixed = survey->row_count - survey->first_data >= MIN_ROWS_FOR_HABIT;
    bool is_padded = false;
    double previous = NAN;
    double last_rise = NAN;
    for (size_t row = survey->first_data; row < survey->row_count; row++) {
        const struct cell cell = table_survey_cell(survey, row, index);
        column->has_words |= cell.kind == CELL_WORDS;
        if (table_cell_is_numeric(cell)) {
            const double resolution =
                number_resolution(survey->rows[row].cells[index], survey->dialect.mark);
            /* Only a writer that pads with zeros is sure to write every digit. */
            is_padded |= span_end(survey->rows[row].cells[index])[-1] == '0';
            is_fixed &= column->numbers == 0 || resolution == column->finest ||
                        !survey->rows[row].has_line_end;
            column->finest = fmin(column->finest, resolution);
            column->numbers++;
            note_step(previous, cell.number, &last_rise, column);
            previous = cell.number;
        }
    }
    column->fixed_resolution = is_fixed && is_padded && column->finest < 1 ? column->finest : NAN;
}

bool table_survey_take(const struct table *table, struct table_survey *survey, struct error *error)
{
    *survey = (struct table_survey){.dialect = table->dialect};
    for (size_t i = 0; i < TABLE_SURVEY_MAX_COLUMNS; i++) {
        survey->columns[i].unit = SPAN_EMPTY;
    }
    if (!split_rows(table->cursor, survey, error)) {
        return false;
    }
    find_numeric_columns(survey);
    survey->first_data = survey->numeric_end > 0 ? is_numbered_heading(survey) : survey->row_count;
    while (survey->first_data < survey->row_count && !is_data_row(survey, survey->first_data)) {
        survey->first_data++;
    }
    if (survey->first_data == survey->row_count) {
        return FAIL(error, "holds no samples: no column of numbers starts in its first %d rows",
                    TABLE_SAMPLE_ROWS);
    }
    for (size_t row = survey->first_data; row < survey->row_count; row++) {
        const size_t count = survey->rows[row].count;
        survey->width = count > survey->width ? count : survey->width;
    }
    for (size_t i = 0; i < survey->width; i++) {
        survey_column(survey, i);
    }
    const bool is_prose = !survey->columns[0].is_numeric && survey->columns[0].has_words &&
                          survey->row_count - survey->first_data < MIN_ROWS_BESIDE_WORDS;
    return !is_prose || FAIL(error, "holds no samples, only a few lines of text");
}

void table_survey_free(struct table_survey *survey)
{
    for (size_t i = 0; survey->rows && i < TABLE_SAMPLE_ROWS; i++) {
        table_row_free(&survey->rows[i]);
    }
    free(survey->rows);
    survey->rows = NULL;
}
