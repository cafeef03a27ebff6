#include "formats/stated_rate.h"

#include <ctype.h>
#include <math.h>

#include "formats/column_label.h"

#define ROWS_BESIDE_DATA 32

/* Compared without their spaces and punctuation. */
static const char RATE_KEYS[] = "samplerate|samplingrate|scanrate|samplefrequency|"
                                "samplingfrequency|fs|abtastrate";
static const char INTERVAL_KEYS[] = "sampleinterval|samplinginterval|sampleperiod|samplingperiod|"
                                    "increment|xincrement|xinc|tinc|deltax|deltat|dt|timeinterval";

static bool is_key(struct span name, const char *keys)
{
    char letters[32];
    size_t size = 0;
    for (size_t i = 0; i < name.size && size < sizeof letters; i++) {
        if (isalnum((unsigned char)name.start[i])) {
            letters[size++] = name.start[i];
        }
    }
    return span_is_one_of((struct span){letters, size}, keys);
}

/* A setting need not use the table's decimal mark. Rates are round, so "10,000" is thousands. */
static struct cell read_value(struct span text, bool is_rate, enum decimal_mark mark)
{
    const struct cell cell = table_cell_read(text, DECIMAL_EITHER);
    if (cell.kind != CELL_AMBIGUOUS) {
        return cell;
    }
    return table_cell_read(text, is_rate && mark == DECIMAL_EITHER ? DECIMAL_POINT : mark);
}

/* `next` is the cell after the value, which may hold its unit. */
static double rate_of(struct span key, struct span text, struct span next, enum decimal_mark mark)
{
    const struct column_label label = column_label_read(key);
    const bool is_rate = is_key(label.name, RATE_KEYS);
    if (!is_rate && !is_key(label.name, INTERVAL_KEYS)) {
        return NAN;
    }
    const struct cell value = read_value(text, is_rate, mark);
    double (*const scale_of)(struct span) = is_rate ? unit_hertz : unit_seconds;
    struct span unit = value.unit.size > 0 ? value.unit : label.unit;
    unit = unit.size == 0 && !isnan(scale_of(next)) ? next : unit;
    const double amount = value.number * (unit.size > 0 ? scale_of(unit) : 1);
    if (value.kind != CELL_NUMBER || !isnormal(amount) || amount < 0) {
        return NAN;
    }
    return is_rate ? amount : 1 / amount;
}

/* "Scan Rate: 1000" and "tInc = 1e-6". */
static double rate_within(struct span text, struct span next, enum decimal_mark mark)
{
    const char *colon = span_find_any(text, ":=");
    if (!colon) {
        return NAN;
    }
    struct span value = span_trim(span_between(colon + 1, span_end(text)));
    /* In "XInc:,5e-4" the comma is a separator, and the value is the cell that follows. */
    if (span_take(&value, ",")) {
        const char *comma = span_find_any(value, ",");
        value = comma ? span_between(value.start, comma) : value;
        next = comma ? span_trim(span_between(comma + 1, span_end(text))) : next;
    }
    return rate_of(span_between(text.start, colon), value, next, mark);
}

/* A value follows its key, or stands below it in a heading. */
static double rate_at(const struct table_survey *survey, size_t index, size_t column)
{
    const struct table_row *row = &survey->rows[index];
    const enum decimal_mark mark = survey->dialect.mark;
    const struct span key = row->cells[column];
    const struct span next = table_row_cell(row, column + 1);
    double rate_hz = rate_within(key, next, mark);
    if (isnan(rate_hz)) {
        rate_hz = rate_of(key, next, table_row_cell(row, column + 2), mark);
    }
    if (isnan(rate_hz) && index + 1 < survey->row_count && column >= survey->numeric_end) {
        rate_hz = rate_of(key, table_row_cell(row + 1, column), SPAN_EMPTY, mark);
    }
    return rate_hz;
}

/* Above a table of one column, a setting's line has not been split into cells. */
static double rate_after_separator(struct span line, enum decimal_mark mark)
{
    const char *gap = span_find_any(line, ",;\t");
    return gap ? rate_of(span_between(line.start, gap),
                         span_trim(span_between(gap + 1, span_end(line))), SPAN_EMPTY, mark)
               : NAN;
}

/* The whole line comes first, since a comma may have cut "Sample rate: 10,000 Hz" in two. */
static double rate_in_row(const struct table_survey *survey, size_t index)
{
    const struct table_row *row = &survey->rows[index];
    double rate_hz = rate_within(row->text, SPAN_EMPTY, survey->dialect.mark);
    for (size_t column = 0; isnan(rate_hz) && column < row->count; column++) {
        rate_hz = rate_at(survey, index, column);
    }
    return isnan(rate_hz) ? rate_after_separator(row->text, survey->dialect.mark) : rate_hz;
}

double stated_rate_find(const struct table_survey *survey)
{
    const size_t end = survey->first_data + ROWS_BESIDE_DATA;
    double rate_hz = NAN;
    for (size_t i = 0; isnan(rate_hz) && i < survey->row_count && i < end; i++) {
        rate_hz = rate_in_row(survey, i);
    }
    return rate_hz;
}
