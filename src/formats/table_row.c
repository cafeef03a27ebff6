#include "formats/table_row.h"

#include <ctype.h>
#include <stdlib.h>

#include "base/array.h"
#include "base/text_stream.h"

/* How far a quoted cell may run past a line end before its quote is taken for a stray one. */
#define MAX_WRAPPED_CELL_BYTES 256

static bool is_separator(char byte, char separator)
{
    return byte == separator || (separator == TABLE_SPACES && byte == '\t');
}

static bool ends_cell(const char *at, const char *end, char separator)
{
    return at == end || text_is_line_end(*at) || is_separator(*at, separator);
}

static const char *skip_padding(const char *at, const char *end, char separator)
{
    while (at < end && (*at == ' ' || (*at == '\t' && separator != '\t'))) {
        at++;
    }
    return at;
}

/* The quote that closes the cell opened at `open`, or NULL if it is not a quoted cell after all. */
static const char *find_closing_quote(const char *open, const char *end, char separator)
{
    bool is_wrapped = false;
    for (const char *at = open + 1; at < end; at++) {
        is_wrapped = is_wrapped || text_is_line_end(*at);
        if (is_wrapped && at - open > MAX_WRAPPED_CELL_BYTES) {
            return NULL;
        }
        if (*at == '"' && at + 1 < end && at[1] == '"') {
            at++;
        } else if (*at == '"') {
            const bool closes = ends_cell(at + 1, end, separator) ||
                                ends_cell(skip_padding(at + 1, end, separator), end, separator);
            return closes ? at : NULL;
        }
    }
    return NULL;
}

static const char *find_cell_end(const char *at, const char *end, char separator)
{
    while (!ends_cell(at, end, separator)) {
        at++;
    }
    return at;
}

/* Between spaces, "Time (s)" is still one cell. */
static const char *include_unit(const char *start, const char *stop, const char *end)
{
    const char *next = skip_padding(stop, end, TABLE_SPACES);
    const bool has_unit = stop > start && isalpha((unsigned char)*start) && next < end &&
                          (*next == '(' || *next == '[');
    return has_unit ? find_cell_end(next, end, TABLE_SPACES) : stop;
}

/* Returns where the cell ends: at a separator, a line end or `end`. */
static const char *take_cell(const char *at, const char *end, char separator, struct span *cell)
{
    at = skip_padding(at, end, separator);
    const char *close = at < end && *at == '"' ? find_closing_quote(at, end, separator) : NULL;
    if (close) {
        *cell = span_trim(span_between(at + 1, close));
        return find_cell_end(close, end, separator);
    }
    const char *stop = find_cell_end(at, end, separator);
    if (separator == TABLE_SPACES) {
        stop = include_unit(at, stop, end);
    }
    *cell = span_trim(span_between(at, stop));
    return stop;
}

bool table_row_split(struct table_cursor *cursor, char separator, struct table_row *row)
{
    const char *at = cursor->rest.start;
    const char *end = span_end(cursor->rest);
    row->count = 0;
    for (size_t column = 0;; column++, at++) {
        struct span *cells = array_reserve(row->cells, &row->capacity, column + 1, sizeof *cells);
        if (!cells) {
            return false;
        }
        row->cells = cells;
        at = take_cell(at, end, separator, &cells[column]);
        row->count = cells[column].size > 0 ? column + 1 : row->count;
        if (at == end || text_is_line_end(*at)) {
            break;
        }
    }
    row->text = span_between(cursor->rest.start, at);
    row->line = cursor->line;
    row->has_line_end = at < end;
    do {
        cursor->rest = span_between(text_next_line(cursor->rest.start, end), end);
        cursor->line++;
    } while (cursor->rest.start <= at && cursor->rest.size > 0);
    return true;
}

struct span table_row_cell(const struct table_row *row, size_t column)
{
    return column < row->count ? row->cells[column] : SPAN_EMPTY;
}

bool table_row_is_comment(const struct table_row *row, char separator)
{
    struct span cell = table_row_cell(row, 0);
    if (span_take(&cell, "#")) {
        const bool is_error =
            cell.size > 0 &&
            (cell.start[0] == '#' || (isupper((unsigned char)cell.start[0]) &&
                                      !span_find_any(cell, "abcdefghijklmnopqrstuvwxyz ")));
        return !is_error;
    }
    return span_take(&cell, "//") || span_take(&cell, "%") ||
           (separator != ';' && span_take(&cell, ";"));
}

void table_row_free(struct table_row *row)
{
    free(row->cells);
    *row = (struct table_row){0};
}
