#include "formats/table_cell.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#define MAX_UNIT_BYTES 12
#define HALF_DAY_S 43200.0

static const char OVER_RANGE[] = "∞|inf|infinity|1.#INF|over|overload|overflow|ovf|ol";
static const char NO_NUMBER[] = "nan|-nan|na|n/a|n.a.|null|none|nil|err|error";

/* The lead bytes left out are those of symbols and of full-width digits. */
static bool is_letter(char byte)
{
    const unsigned char code = (unsigned char)byte;
    return isalpha(code) || (code >= 0xC3 && code != 0xE2 && code != 0xEF);
}

static bool has_letter(struct span text)
{
    for (size_t i = 0; i < text.size; i++) {
        const bool is_exponent = i > 0 && tolower((unsigned char)text.start[i]) == 'e' &&
                                 isdigit((unsigned char)text.start[i - 1]);
        if (is_letter(text.start[i]) && !is_exponent) {
            return true;
        }
    }
    return false;
}

/* What follows the last digit, which starts at the end if there is none. */
static struct span after_digits(struct span text)
{
    const char *at = span_end(text);
    while (at > text.start && !isdigit((unsigned char)at[-1])) {
        at--;
    }
    return span_between(at, span_end(text));
}

static bool read_number(struct span text, enum decimal_mark mark, struct cell *cell)
{
    const struct span tail = after_digits(text);
    const struct span unit = span_trim(tail);
    const bool is_unit = unit.size <= MAX_UNIT_BYTES && !span_is(unit, "e") &&
                         !span_find_any(unit, " \t,;|.+-") &&
                         (has_letter(unit) || span_is(unit, "%"));
    const enum number_status status =
        number_parse(is_unit ? span_between(text.start, tail.start) : text, mark, &cell->number);
    cell->kind = status == NUMBER_VALID ? CELL_NUMBER : CELL_AMBIGUOUS;
    cell->unit = is_unit ? unit : SPAN_EMPTY;
    return status != NUMBER_INVALID;
}

static bool read_over_range(struct span text, struct cell *cell)
{
    const bool is_negative = span_take(&text, "-") || span_take(&text, "\u2212");
    span_take(&text, "+");
    *cell = (struct cell){CELL_OVER_RANGE, is_negative ? -INFINITY : INFINITY, SPAN_EMPTY};
    return span_is_one_of(text, OVER_RANGE);
}

/* Reads one or two digits and the colon behind them. */
static bool take_clock_field(struct span *text, double *seconds)
{
    const char *colon = memchr(text->start, ':', text->size < 3 ? text->size : 3);
    double field = 0;
    if (!colon || !isdigit((unsigned char)text->start[0]) ||
        number_parse(span_between(text->start, colon), DECIMAL_POINT, &field) != NUMBER_VALID) {
        return false;
    }
    *seconds = (*seconds + field) * 60;
    *text = span_between(colon + 1, span_end(*text));
    return true;
}

/* Dates are spelled in too many ways to read, and a capture is shorter than a day. */
static struct span without_date(struct span text)
{
    const char *gap = span_find_any(text, " T");
    const char *colon = span_find_any(text, ":");
    const bool has_date = gap && colon && gap < colon && isdigit((unsigned char)text.start[0]) &&
                          !span_find_any(span_between(text.start, gap), ",;|\t") &&
                          span_find_any(span_between(text.start, gap), "-/.");
    return has_date ? span_trim(span_between(gap + 1, span_end(text))) : text;
}

static bool read_clock(struct span text, struct cell *cell)
{
    text = without_date(text);
    double whole_s = 0;
    if (!take_clock_field(&text, &whole_s)) {
        return false;
    }
    take_clock_field(&text, &whole_s);
    const char *zone = span_find_any(text, "+-");
    if (zone && span_end(text) - zone <= (ptrdiff_t)strlen("+00:00")) {
        text = span_between(text.start, zone);
    }
    if (!read_number(text, span_find_any(text, ",") ? DECIMAL_COMMA : DECIMAL_POINT, cell) ||
        cell->number >= 61 || (cell->unit.size > 0 && !span_is_one_of(cell->unit, "am|pm|z|utc"))) {
        return false;
    }
    if (span_is_one_of(cell->unit, "am|pm")) {
        whole_s = fmod(whole_s, HALF_DAY_S) + (span_is(cell->unit, "pm") ? HALF_DAY_S : 0);
    }
    *cell = (struct cell){CELL_CLOCK, whole_s + cell->number, SPAN_EMPTY};
    return true;
}

struct cell table_cell_read(struct span text, enum decimal_mark mark)
{
    struct cell cell = {CELL_EMPTY, NAN, SPAN_EMPTY};
    if (text.size == 0 || read_number(text, mark, &cell) || read_clock(text, &cell) ||
        read_over_range(text, &cell)) {
        return cell;
    }
    const bool is_error = text.start[0] == '#' && text.size > 1 && !span_find_any(text, " ") &&
                          (span_find_any(text, "!?") || span_is_one_of(text, "#n/a|#nv"));
    const bool is_words = has_letter(text) && !is_error && !span_is_one_of(text, NO_NUMBER);
    return (struct cell){is_words ? CELL_WORDS : CELL_DAMAGED, NAN, SPAN_EMPTY};
}

void table_cell_explain(struct span text, enum decimal_mark mark, size_t column,
                        struct error *error)
{
    const struct cell cell = table_cell_read(text, mark);
    if (cell.kind == CELL_EMPTY) {
        error_set(error, "column %zu is empty where a number belongs", column + 1);
        return;
    }
    const char *cause = "is not a number";
    if (cell.kind == CELL_AMBIGUOUS) {
        cause = "is ambiguous: its mark may part decimals or thousands; save the table with a "
                "decimal point and no thousands separators";
    } else if (cell.kind == CELL_NUMBER) {
        cause = "is not in the unit of the other rows; give the whole column in one unit";
    } else if (!table_cell_is_numeric(cell) &&
               table_cell_is_numeric(table_cell_read(text, DECIMAL_EITHER))) {
        cause = "has another decimal mark than the rest of the table; use one mark throughout";
    }
    error_set(error, "'%.*s' in column %zu %s", SPAN_QUOTED(text), column + 1, cause);
}
