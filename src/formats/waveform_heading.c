#include "formats/waveform_heading.h"

#include <ctype.h>
#include <math.h>

#define MAX_HEADING_ROWS 4 /* Names, units, types and a rule. */

/* A setting such as "Exposure time (ms),5" has a number; a heading at most its channels' numbers.
 */
static bool is_setting(const struct table_survey *survey, size_t row)
{
    if (span_find_any(column_label_read(survey->rows[row].cells[0]).name, ":=")) {
        return true;
    }
    for (size_t i = 1; i < survey->numeric_end; i++) {
        const struct cell cell = table_survey_cell(survey, row, i);
        if (table_cell_is_numeric(cell) && cell.number != (double)i &&
            cell.number != (double)i - 1) {
            return true;
        }
    }
    return false;
}

/* `has_unit_row`: the row below holds the units of other columns. */
static void fill_label(struct column_label *label, struct column_label above, bool has_unit_row)
{
    if (has_unit_row && above.names_time && label->unit.size == 0 && above.unit.size == 0) {
        label->unit =
            label->name; /* One that is not understood, and so must not pass for seconds. */
    }
    const bool is_first = label->name.size == 0 && label->unit.size == 0;
    if (label->name.size == 0 || above.names_time) {
        label->name = above.name;
        label->names_time = above.names_time;
        label->names_index |= above.names_index;
        label->names_signal |= above.names_signal;
    }
    if (label->unit.size == 0 && (is_first || above.names_time || above.name.size == 0)) {
        label->unit = above.unit;
    }
}

/* Between spaces, "Elapsed time (ms) Channel A" has more cells than columns. The words up to the
 * first bracket are taken for the first column's, and the rest is left unread. */
static struct column_label first_label_of_line(const struct table_row *row)
{
    const char *close = span_find_any(row->text, ")]");
    const struct column_label label =
        column_label_read(close ? span_between(row->text.start, close + 1) : row->cells[0]);
    return close && isnan(unit_seconds(label.unit)) ? column_label_read(row->cells[0]) : label;
}

/* R numbers its rows, and gives that column no name. */
static bool leaves_index_unnamed(const struct table_survey *survey, size_t names)
{
    const struct column_survey *columns = survey->columns;
    return names > 1 && names + 1 == survey->numeric_end && columns[1].falls == 0 &&
           columns[0].steps_of_one + 1 == columns[0].numbers;
}

/* Returns whether the row names a time column, above which only titles can stand. */
static bool read_row(const struct table_survey *survey, const struct table_row *row,
                     struct waveform_heading *heading)
{
    const bool is_spaced = survey->dialect.separator == TABLE_SPACES;
    const size_t skipped = is_spaced && span_is_one_of(row->cells[0], "#|%");
    const size_t count = row->count - skipped;
    if (is_spaced && count > survey->width) {
        const struct column_label label = first_label_of_line(row);
        fill_label(&heading->labels[0], label.names_time ? label : COLUMN_LABEL_NONE, false);
        return label.names_time;
    }
    const size_t unnamed = leaves_index_unnamed(survey, count);
    const bool is_whole = unnamed + count >= survey->numeric_end;
    const struct column_label *last = &heading->labels[survey->numeric_end - 1];
    const bool has_unit_row = last->name.size == 0 && last->unit.size > 0;
    bool names_time = false;
    for (size_t i = 0; i < count; i++) {
        const struct column_label label = column_label_read(row->cells[i + skipped]);
        /* A short row may be a title, so it must be unmistakable. */
        const bool is_sure =
            (label.name.size == 0 || span_find_any(row->cells[i + skipped], "([")) &&
            !isnan(unit_seconds(label.unit));
        if (is_whole || (is_sure && (label.names_time || label.name.size == 0))) {
            fill_label(&heading->labels[unnamed + i], label, has_unit_row);
            names_time |= label.names_time;
            heading->width = unnamed + count > heading->width ? unnamed + count : heading->width;
        }
    }
    return names_time;
}

/* No integer is written 0005, but the decimals of 0,0005 are. */
static const struct table_row *find_loose_decimals(const struct table_survey *survey)
{
    for (size_t i = survey->first_data; i < survey->row_count; i++) {
        const struct table_row *row = &survey->rows[i];
        for (size_t column = 1; column < row->count; column++) {
            const struct span cell = row->cells[column];
            if (survey->columns[column].is_numeric && !survey->columns[column].is_clock &&
                cell.size > 1 && cell.start[0] == '0' && isdigit((unsigned char)cell.start[1]) &&
                cell.start[-1] == ',' && isdigit((unsigned char)cell.start[-2]) &&
                survey->columns[column - 1].finest == 1 &&
                survey->columns[column - 1].rises + 1 < survey->columns[column - 1].numbers) {
                return row;
            }
        }
    }
    return NULL;
}

static bool names_too_few_columns(const struct table_survey *survey)
{
    if (survey->first_data == 0 || is_setting(survey, survey->first_data - 1)) {
        return false;
    }
    const struct table_row *row = &survey->rows[survey->first_data - 1];
    const struct column_label first = column_label_read(row->cells[0]);
    return row->count >= 2 && row->count < survey->numeric_end && span_end(row->text)[-1] != ',' &&
           (first.names_time || !isnan(unit_seconds(first.unit))) &&
           table_survey_cell(survey, survey->first_data - 1, 1).kind == CELL_WORDS;
}

static bool check_commas(const struct table_survey *survey, const struct waveform_heading *heading,
                         struct error *error)
{
    if (survey->dialect.separator != ',' || heading->width >= survey->numeric_end) {
        return true;
    }
    const struct table_row *row = names_too_few_columns(survey) ? &survey->rows[survey->first_data]
                                                                : find_loose_decimals(survey);
    return !row ||
           FAIL(error,
                "line %zu: '%.*s' is ambiguous: commas seem to stand both between and within "
                "its numbers; save it with semicolons between the columns, or give each "
                "column a name",
                row->line, SPAN_QUOTED(row->text));
}

bool waveform_heading_read(const struct table_survey *survey, struct waveform_heading *heading,
                           struct error *error)
{
    heading->width = 0;
    for (size_t i = 0; i < TABLE_SURVEY_MAX_COLUMNS; i++) {
        heading->labels[i] = COLUMN_LABEL_NONE;
    }
    for (size_t up = 1; up <= MAX_HEADING_ROWS && up <= survey->first_data; up++) {
        const size_t row = survey->first_data - up;
        if (is_setting(survey, row) || read_row(survey, &survey->rows[row], heading)) {
            break;
        }
    }
    return check_commas(survey, heading, error);
}
