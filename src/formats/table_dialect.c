#include "formats/table_dialect.h"

#include <ctype.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

#include "base/text_stream.h"
#include "formats/table_cell.h"

#define SAMPLE_BYTES ((size_t)256 << 10)
#define SAMPLE_COLUMNS 64 /* One for each bit of a mask. */
#define NEARLY_ALL 0.9

/* The rarer a character is within cells, the sooner it is believed as a separator. */
static const char SEPARATORS[] = "\t;|, ";

/* A walk over the first rows with one separator. */
struct walk {
    struct table_cursor cursor;
    const char *start;
    char separator;
    struct table_row *row;
    bool *is_out_of_memory;
};

static bool walk_next(struct walk *walk)
{
    if (walk->cursor.rest.size == 0 || walk->cursor.line > TABLE_SAMPLE_ROWS ||
        (size_t)(walk->cursor.rest.start - walk->start) > SAMPLE_BYTES) {
        return false;
    }
    *walk->is_out_of_memory |= !table_row_split(&walk->cursor, walk->separator, walk->row);
    return !*walk->is_out_of_memory;
}

static size_t sampled_cells(const struct table_row *row)
{
    return row->count < SAMPLE_COLUMNS ? row->count : SAMPLE_COLUMNS;
}

/* Whether splitting freed a number, and left no numbers joined by another separator. */
static bool splits_well(const struct table_row *row, char separator)
{
    bool has_number = false;
    for (size_t i = 0; i < sampled_cells(row); i++) {
        const struct cell cell = table_cell_read(row->cells[i], DECIMAL_EITHER);
        if (cell.kind == CELL_DAMAGED && span_find_any(row->cells[i], SEPARATORS)) {
            return false;
        }
        has_number |= table_cell_is_numeric(cell);
    }
    if (separator == TABLE_ONE_COLUMN) {
        return has_number;
    }
    /* A separator may also just end the row. */
    return has_number &&
           (row->count > 1 || (separator != TABLE_SPACES && span_end(row->text)[-1] == separator));
}

static size_t count_well_split(struct walk walk, char separator)
{
    size_t count = 0;
    for (walk.separator = separator; walk_next(&walk);) {
        count += splits_well(walk.row, separator);
    }
    return count;
}

/* What rows such as "12,345" show about being one number or two. */
struct halves {
    size_t rows;
    size_t counting;      /* Rows whose first half is above the one before. */
    size_t zeros;         /* Rows whose first half is 0. */
    bool is_padded;       /* As in 1,05 and -0,5, which no pair of integers looks like. */
    bool ends_in_zero;    /* Decimals do so only when they all have one length. */
    bool length_varies;   /* Of the second half. */
    bool has_unit;        /* As in "0.5 V". */
    size_t heading_cells; /* In the last row above the numbers. */
};

static struct halves look_at_halves(struct walk walk)
{
    struct halves halves = {0};
    double previous = NAN;
    size_t length = 0;
    while (walk_next(&walk)) {
        const struct cell first = table_cell_read(table_row_cell(walk.row, 0), DECIMAL_POINT);
        const struct span second = table_row_cell(walk.row, 1);
        if (first.kind != CELL_NUMBER) {
            const bool is_heading = halves.rows == 0 && walk.row->count > 0;
            halves.heading_cells = is_heading ? walk.row->count : halves.heading_cells;
        } else if (second.size > 0) {
            halves.counting += halves.rows++ == 0 || first.number > previous;
            halves.is_padded |= (first.number == 0 && signbit(first.number)) ||
                                (second.size > 1 && second.start[0] == '0' &&
                                 isdigit((unsigned char)second.start[1]));
            halves.zeros += first.number == 0;
            halves.ends_in_zero |= span_end(second)[-1] == '0';
            halves.length_varies |= length > 0 && second.size != length;
            halves.has_unit |= table_cell_read(second, DECIMAL_POINT).kind == CELL_WORDS;
            previous = first.number;
            length = second.size;
        }
    }
    return halves;
}

/* For rows that read as well whole as split at `*separator`, a comma or a space. */
static bool settle_one_or_two(struct walk walk, char *separator, struct error *error)
{
    walk.separator = *separator;
    const struct halves halves = look_at_halves(walk);
    const bool is_counting = (double)halves.counting >= NEARLY_ALL * (double)halves.rows;
    const bool is_one =
        halves.has_unit || ((halves.is_padded || halves.zeros == halves.rows) && !is_counting);
    if (!is_one && (is_counting || halves.heading_cells > 1 ||
                    (*separator == ',' && halves.ends_in_zero && halves.length_varies))) {
        return true;
    }
    if (is_one || halves.heading_cells == 1) {
        *separator = TABLE_ONE_COLUMN;
        return true;
    }
    return FAIL(error,
                "is ambiguous: a row such as 12%c345 may be one number or two; add a first line "
                "with a name for each column",
                *separator);
}

/* For a table with no numbers in it. */
static char first_separator_in(struct span text)
{
    const struct span line = span_between(text.start, text_next_line(text.start, span_end(text)));
    const char *found = span_find_any(line, "\t;|,");
    return (char)(found ? *found : TABLE_ONE_COLUMN);
}

static bool detect_separator(struct walk walk, char *separator, struct error *error)
{
    size_t best = 0;
    for (const char *candidate = SEPARATORS; *candidate; candidate++) {
        const bool occurs = memchr(walk.cursor.rest.start, *candidate, walk.cursor.rest.size);
        const size_t count = occurs ? count_well_split(walk, *candidate) : 0;
        if (NEARLY_ALL * (double)count > (double)best) {
            best = count;
            *separator = *candidate;
        }
    }
    const size_t whole = count_well_split(walk, TABLE_ONE_COLUMN);
    if (whole > 2 * best) {
        *separator = TABLE_ONE_COLUMN;
    } else if (best == 0) {
        *separator = first_separator_in(walk.cursor.rest);
    } else if ((double)whole >= NEARLY_ALL * (double)best && strchr(", ", *separator)) {
        return settle_one_or_two(walk, separator, error);
    }
    return true;
}

struct mark_votes {
    size_t points; /* Numbers that can be read with one mark only. */
    size_t commas;
    bool has_bare_thousands; /* As in 20000, by a writer that does not part them. */
    uint64_t open_points;    /* Masks of columns: those with numbers like 1.234, */
    uint64_t open_commas;    /* like 1,234, */
    uint64_t hundreds;       /* and like 987, beside which the others are likely thousands. */
};

static void vote(struct span text, size_t column, struct mark_votes *votes)
{
    const uint64_t bit = (uint64_t)1 << column;
    const struct cell point = table_cell_read(text, DECIMAL_POINT);
    if (!span_find_any(text, ".,")) {
        votes->hundreds |= point.kind == CELL_NUMBER && fabs(point.number) >= 100 ? bit : 0;
        votes->has_bare_thousands |= point.kind == CELL_NUMBER && fabs(point.number) >= 1000 &&
                                     !span_find_any(text, " '\xC2\xE2");
        return;
    }
    const bool by_point = point.kind == CELL_NUMBER;
    const bool by_comma = table_cell_read(text, DECIMAL_COMMA).kind == CELL_NUMBER;
    if (by_point && by_comma) {
        *(span_find_any(text, ".") ? &votes->open_points : &votes->open_commas) |= bit;
    } else {
        votes->points += by_point;
        votes->commas += by_comma;
    }
}

static void detect_mark(struct walk walk, struct table_dialect *dialect)
{
    struct mark_votes votes = {0};
    for (walk.separator = dialect->separator; walk_next(&walk);) {
        for (size_t i = 0; i < sampled_cells(walk.row); i++) {
            vote(walk.row->cells[i], i, &votes);
        }
    }
    dialect->is_mark_proven = votes.points + votes.commas > 0;
    if (dialect->is_mark_proven) {
        dialect->mark = votes.commas > votes.points ? DECIMAL_COMMA : DECIMAL_POINT;
    } else if (votes.open_commas) {
        const bool is_decimal = (dialect->separator == ';' || votes.has_bare_thousands) &&
                                !votes.open_points && !(votes.open_commas & votes.hundreds);
        dialect->mark = is_decimal ? DECIMAL_COMMA : DECIMAL_EITHER;
    } else if (dialect->separator == ',' ||
               (votes.open_points && !(votes.open_points & votes.hundreds))) {
        dialect->mark = DECIMAL_POINT;
    }
}

static bool take_separator_line(struct table_cursor *cursor, char *separator)
{
    struct span rest = cursor->rest;
    span_take(&rest, "\"");
    if (!(span_take(&rest, "sep=") || span_take(&rest, "SEP=")) || rest.size == 0 ||
        !ispunct((unsigned char)rest.start[0])) {
        return false;
    }
    *separator = rest.start[0];
    cursor->rest = span_between(text_next_line(rest.start, span_end(rest)), span_end(rest));
    cursor->line++;
    return true;
}

bool table_dialect_detect(struct table_cursor *cursor, struct table_dialect *dialect,
                          struct error *error)
{
    *dialect = (struct table_dialect){.mark = DECIMAL_EITHER};
    const bool is_stated = take_separator_line(cursor, &dialect->separator);
    struct table_row row = {0};
    bool is_out_of_memory = false;
    const struct walk walk = {*cursor, cursor->rest.start, 0, &row, &is_out_of_memory};
    const bool ok = is_stated || detect_separator(walk, &dialect->separator, error);
    if (ok) {
        detect_mark(walk, dialect);
    }
    table_row_free(&row);
    return is_out_of_memory ? FAIL_MEMORY(error) : ok;
}
