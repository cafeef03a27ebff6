#include "formats/table_survey.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MIN_VOTERS 5
#define MIN_RUN_ROWS 3
#define MAX_KEYED_SETTINGS 50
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

static bool holds_twice(struct span text, const char *byte)
{
    const char *first = span_find_any(text, byte);
    return first && span_find_any(span_between(first + 1, span_end(text)), byte);
}

/* "NaN", "(0.5)" or full-width digits, but not a date or a rule of dashes. */
static bool is_failed_number(struct span text, struct cell cell)
{
    const bool is_date =
        span_find_any(text, "/:") || holds_twice(text, "-") || holds_twice(text, ".");
    const bool has_digit = span_find_any(text, "0123456789") || span_find_any(text, "\xEF");
    return cell.kind == CELL_DAMAGED && (span_find_any(text, "#aAlLnN") || (has_digit && !is_date));
}

/* The later half of the rows decides, since settings above the table hold numbers too. */
static void find_numeric_columns(struct table_survey *survey)
{
    size_t votes[TABLE_SURVEY_MAX_COLUMNS] = {0};
    size_t leads[TABLE_SURVEY_MAX_COLUMNS] = {0};
    size_t voters = 0;
    for (size_t row = survey->row_count;
         row-- > 0 && (voters < MIN_VOTERS || 2 * voters < survey->row_count);) {
        bool has_number = false;
        const bool is_comment = table_row_is_comment(&survey->rows[row], survey->dialect.separator);
        for (size_t i = 0; !is_comment && i < survey->rows[row].count; i++) {
            const struct cell cell = table_survey_cell(survey, row, i);
            if (table_cell_is_numeric(cell)) {
                vote_on_style(cell, &survey->columns[i], &leads[i]);
                has_number = true;
            }
            votes[i] +=
                table_cell_is_numeric(cell) || is_failed_number(survey->rows[row].cells[i], cell);
        }
        voters += has_number;
        if (!has_number && !is_comment && voters >= MIN_ROWS_BESIDE_WORDS) {
            break; /* The heading. */
        }
    }
    for (size_t i = 0; i < TABLE_SURVEY_MAX_COLUMNS; i++) {
        survey->columns[i].is_numeric = voters > 0 && 2 * votes[i] > voters;
        survey->numeric_end = survey->columns[i].is_numeric ? i + 1 : survey->numeric_end;
    }
}

static bool fits_column(struct cell cell, const struct column_survey *column)
{
    return table_cell_is_numeric(cell) &&
           (cell.kind == CELL_OVER_RANGE || span_equals(cell.unit, column->unit)) &&
           (cell.kind != CELL_CLOCK || column->is_clock);
}

/* Whether someone wrote on a sample, as in "about 0.5". */
static bool is_annotated_number(struct span text, struct cell cell)
{
    const char *space = cell.kind == CELL_WORDS ? memrchr(text.start, ' ', text.size) : NULL;
    return space && !span_find_any(text, ":=") &&
           table_cell_read(span_between(space + 1, span_end(text)), DECIMAL_EITHER).kind ==
               CELL_NUMBER;
}

/* How a row's cells compare with what the numeric columns hold. */
struct row_fit {
    size_t expected;
    size_t fitting;
    size_t failed;
    size_t annotated;
    size_t named;
    bool has_words; /* In any column up to the last numeric one. */
};

static struct row_fit fit_of(const struct table_survey *survey, size_t row)
{
    struct row_fit fit = {0};
    const bool is_comment = table_row_is_comment(&survey->rows[row], survey->dialect.separator);
    for (size_t i = 0; i < survey->numeric_end; i++) {
        const struct span text = is_comment ? SPAN_EMPTY : table_row_cell(&survey->rows[row], i);
        const struct cell cell = table_cell_read(text, survey->dialect.mark);
        fit.has_words |= cell.kind == CELL_WORDS;
        if (survey->columns[i].is_numeric) {
            fit.expected++;
            fit.named += cell.kind == CELL_WORDS && !is_annotated_number(text, cell);
            fit.fitting += fits_column(cell, &survey->columns[i]);
            fit.failed += is_failed_number(text, cell);
            fit.annotated += is_annotated_number(text, cell);
        }
    }
    return fit;
}

/* Settings and titles can look like samples. They are none if a row of names follows them before
 * a run of numbers does. Returns the row after the last such names, or `row`. */
static size_t skip_to_last_heading(const struct table_survey *survey, size_t row)
{
    size_t start = row;
    size_t plain = 0;
    size_t keyed = 0;
    for (; row + 1 < survey->row_count && keyed <= MAX_KEYED_SETTINGS; row++) {
        const struct row_fit fit = fit_of(survey, row);
        if (fit.named == fit.expected && fit_of(survey, row + 1).fitting > 0) {
            start = row + 1;
        }
        keyed += fit.fitting == fit.expected && fit.has_words;
        plain += fit.fitting == fit.expected && !fit.has_words;
        if (plain >= (fit.expected > 1 ? MIN_RUN_ROWS : 1)) {
            break;
        }
    }
    return start;
}

/* A damaged first row counts, so that it is refused and not passed over as a title. */
static size_t find_first_data(const struct table_survey *survey, size_t row)
{
    bool follows_damaged_row = false;
    for (; row < survey->row_count; row++) {
        const struct row_fit fit = fit_of(survey, row);
        if (fit.fitting == fit.expected ||
            (!fit.has_words && (fit.fitting > 0 || fit.failed == fit.expected))) {
            return row - follows_damaged_row;
        }
        follows_damaged_row =
            fit.fitting > 0 && fit.fitting + fit.failed + fit.annotated == fit.expected;
    }
    return row;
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
    survey->first_data =
        survey->numeric_end > 0
            ? find_first_data(survey, skip_to_last_heading(survey, is_numbered_heading(survey)))
            : survey->row_count;
    if (survey->first_data == survey->row_count) {
        return FAIL(error, "holds no samples: no column of numbers was found");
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
