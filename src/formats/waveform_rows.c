#include "formats/waveform_rows.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/number_scan.h"
#include "formats/table_cell.h"
#include "formats/time_base.h"

/* SCPI instruments write 9.9e37 for a reading over range. */
#define OVER_RANGE_FROM 9e37
#define MIDNIGHT_WITHIN_S 60.0
#define NO_MARK '\x1E'

/* What the quick way needs to know of the layout. */
struct quick_plan {
    char separator;
    char bare_mark; /* A decimal comma between commas is one only within quotes. */
    char quoted_mark;
    size_t clock;
    size_t signal;
    size_t cells; /* That a row must have. */
    size_t width; /* That it may have. */
};

static struct quick_plan plan_for(const struct waveform_layout *layout)
{
    const enum decimal_mark mark = layout->dialect.mark;
    const char quoted = (char)(mark == DECIMAL_POINT ? '.' : mark == DECIMAL_COMMA ? ',' : NO_MARK);
    const size_t signal = layout->signal.index;
    return (struct quick_plan){
        .separator = layout->dialect.separator,
        .bare_mark = (char)(quoted == layout->dialect.separator ? NO_MARK : quoted),
        .quoted_mark = quoted,
        .clock = layout->clock_kind == CLOCK_NONE ? SIZE_MAX : layout->clock.index,
        .signal = signal,
        .cells = signal < layout->numeric_end ? layout->numeric_end : signal + 1,
        .width = layout->width,
    };
}

static inline const char *skip_spaces(const char *at)
{
    while (*at == ' ') {
        at++;
    }
    return at;
}

static inline const char *quick_number(const char *at, const struct quick_plan *plan, double *value)
{
    const bool is_quoted = *at == '"';
    at =
        number_scan(at + is_quoted, (char)(is_quoted ? plan->quoted_mark : plan->bare_mark), value);
    if (at && is_quoted) {
        return *at == '"' ? at + 1 : NULL;
    }
    return at;
}

/* Stops at a tab, a line end or the NUL behind the text, all of which lie below the space. */
static inline const char *quick_skip(const char *at, char separator)
{
    const bool is_quoted = *at == '"';
    const char stop = (char)(is_quoted ? '"' : separator);
    for (at += is_quoted; *at != stop && (unsigned char)*at >= ' ';) {
        at++;
    }
    if (is_quoted) {
        return *at == '"' ? at + 1 : NULL;
    }
    return at;
}

/* Words at the start of a row may make it a remark or a sum. */
static inline bool may_lead_row(char byte, char separator)
{
    return (byte >= '0' && byte <= '9') || byte == '"' || byte == '-' || byte == '+' ||
           byte == separator;
}

/* Reads a plain row and returns the start of the next; NULL leaves the row to the careful way. */
static inline const char *quick_row(const char *at, const struct quick_plan *plan, double *time,
                                    double *sample)
{
    for (size_t column = 0;; column++) {
        at = skip_spaces(at);
        if (column == plan->clock || column == plan->signal) {
            at = quick_number(at, plan, column == plan->clock ? time : sample);
        } else if (column < plan->width && (column > 0 || may_lead_row(*at, plan->separator))) {
            at = quick_skip(at, plan->separator);
        }
        if (!at) {
            return NULL;
        }
        at = plan->separator == TABLE_SPACES ? at : skip_spaces(at);
        if (*at != plan->separator) {
            const bool is_whole = column + 1 >= plan->cells && text_is_line_end(*at);
            return is_whole ? at + (at[0] == '\r' && at[1] == '\n' ? 2 : 1) : NULL;
        }
        at++;
    }
}

bool waveform_rows_time_follows(double from, double to, struct error *error)
{
    return to >= from || (from <= DAY_S && from - to > DAY_S - MIDNIGHT_WITHIN_S && to >= 0) ||
           FAIL(
               error,
               "time runs backwards, from %.10g to %.10g; a file must hold one recording, in order",
               from, to);
}

static void set_fault(struct row_fault *fault, size_t line, const struct error *cause)
{
    if (!fault->is_set) {
        *fault = (struct row_fault){.is_set = true, .line = line, .cause = *cause};
    }
}

static void add_sample(struct waveform_rows *rows, size_t line, double time, double sample)
{
    struct error cause;
    if (rows->after.is_set) {
        rows->damage = rows->after;
    } else if (rows->count == 0) {
        rows->first_sample_line = line;
        rows->footer_rows = 0;
    } else if (!waveform_rows_time_follows(rows->times[rows->count - 1], time, &cause)) {
        set_fault(&rows->damage, line, &cause);
    }
    rows->times[rows->count] = time;
    rows->samples[rows->count++] =
        (float)(fabs(sample) < OVER_RANGE_FROM ? sample : copysign(INFINITY, sample));
}

static bool read_cell(const struct table_row *row, const struct waveform_layout *layout,
                      const struct layout_column *column, struct cell *cell, struct error *cause)
{
    const struct span text = table_row_cell(row, column->index);
    *cell = table_cell_read(text, layout->dialect.mark);
    const enum cell_kind other = column == &layout->clock ? CELL_CLOCK : CELL_OVER_RANGE;
    if (cell->kind == other ||
        (cell->kind == CELL_NUMBER && span_equals(cell->unit, span_of(column->cell_unit)))) {
        return true;
    }
    table_cell_explain(text, layout->dialect.mark, column->index, cause);
    return false;
}

static bool check_width(const struct table_row *row, const struct waveform_layout *layout,
                        struct error *cause)
{
    for (size_t i = layout->width; i < row->count; i++) {
        if (table_cell_is_numeric(table_cell_read(row->cells[i], layout->dialect.mark))) {
            return FAIL(cause, "'%.*s' has more numbers than the table has columns",
                        SPAN_QUOTED(row->text));
        }
    }
    /* Cells that are there but empty belong to a channel that has ended. */
    return row->count >= layout->numeric_end ||
           span_end(row->text)[-1] == layout->dialect.separator ||
           FAIL(cause, "'%.*s' has fewer columns than the table; is the file truncated?",
                SPAN_QUOTED(row->text));
}

static void explain_cut(struct span text, struct error *cause)
{
    error_set(cause, "the file is truncated at '%.*s'; copy or save it again", SPAN_QUOTED(text));
}

/* A last number with no line end and fewer decimals than all the others has lost some. */
static bool check_ending(const struct table_row *row, const struct waveform_layout *layout,
                         struct error *cause)
{
    const struct span text = table_row_cell(row, layout->signal.index);
    const bool is_cut = !row->has_line_end && span_end(text) == span_end(row->text) &&
                        number_resolution(text, layout->dialect.mark) > layout->signal_resolution;
    if (is_cut) {
        explain_cut(row->text, cause);
    }
    return !is_cut;
}

/* Whether the row starts with words or a rule of dashes, and not with a number gone wrong. */
static bool is_footer(const struct table_row *row, enum decimal_mark mark)
{
    const enum cell_kind lead = table_cell_read(row->cells[0], mark).kind;
    return lead == CELL_WORDS ||
           (lead == CELL_DAMAGED && strspn(row->cells[0].start, "`-=*_") >= 3);
}

/* A footer, or a row with no value, may lie outside the samples; the rest is damage. */
static void note_bad_row(const struct table_row *row, const struct waveform_layout *layout,
                         struct error *cause, struct waveform_rows *rows)
{
    struct row_fault *margin = rows->count > 0 ? &rows->after : &rows->before;
    if (is_footer(row, layout->dialect.mark)) {
        set_fault(margin, row->line, cause);
        margin->is_footer = true;
        rows->footer_rows++;
    } else if (table_row_cell(row, layout->signal.index).size > 0) {
        set_fault(&rows->damage, row->line, cause);
    } else if (!row->has_line_end && span_end(row->cells[row->count - 1]) == span_end(row->text)) {
        explain_cut(row->text, cause);
        set_fault(&rows->damage, row->line, cause);
    } else {
        set_fault(margin, row->line, cause);
    }
}

/* A spreadsheet's sums have numbers where the samples do. */
static bool check_is_no_sum(const struct table_row *row, struct error *cause)
{
    return !span_is_one_of(row->cells[0], "total|sum|mean|average|min|max") ||
           FAIL(cause, "'%.*s' is no sample", SPAN_QUOTED(row->text));
}

static void careful_row(const struct table_row *row, const struct waveform_layout *layout,
                        struct waveform_rows *rows)
{
    if (row->count == 0 || table_row_is_comment(row, layout->dialect.separator)) {
        return;
    }
    struct cell time = {.number = 0};
    struct cell sample;
    struct error cause;
    if ((layout->clock_kind == CLOCK_NONE ||
         read_cell(row, layout, &layout->clock, &time, &cause)) &&
        read_cell(row, layout, &layout->signal, &sample, &cause) &&
        check_width(row, layout, &cause) && check_ending(row, layout, &cause) &&
        check_is_no_sum(row, &cause)) {
        add_sample(rows, row->line, time.number, sample.number);
    } else {
        note_bad_row(row, layout, &cause, rows);
    }
}

/* Takes rows for as long as they are plain, in order and in range. */
static void quick_rows(struct table_cursor *cursor, const struct quick_plan plan,
                       struct waveform_rows *rows)
{
    const char *at = cursor->rest.start;
    const char *end = span_end(cursor->rest);
    size_t count = rows->count;
    double previous = rows->times[count - 1];
    while (at < end) {
        double time = 0;
        double sample = 0;
        const char *next = quick_row(at, &plan, &time, &sample);
        if (!next || time < previous || fabs(sample) >= OVER_RANGE_FROM) {
            break;
        }
        rows->times[count] = previous = time;
        rows->samples[count++] = (float)sample;
        at = next;
    }
    *cursor = (struct table_cursor){span_between(at, end), cursor->line + count - rows->count};
    rows->count = count;
}

/* A row takes at least a digit and a line end. */
static bool reserve(struct waveform_rows *rows)
{
    const size_t needed = rows->text.size / 2 + 1;
    if (needed > rows->capacity) {
        free(rows->times);
        free(rows->samples);
        rows->times = malloc(2 * needed * sizeof *rows->times);
        rows->samples = malloc(2 * needed * sizeof *rows->samples);
        rows->capacity = rows->times && rows->samples ? 2 * needed : 0;
    }
    return rows->capacity > 0;
}

void waveform_rows_parse(const struct waveform_layout *layout, struct waveform_rows *rows)
{
    rows->count = rows->footer_rows = 0;
    rows->damage.is_set = rows->before.is_set = rows->after.is_set = false;
    const struct quick_plan plan = plan_for(layout);
    const bool may_hurry = !layout->signal.cell_unit[0] && !layout->clock.cell_unit[0];
    struct table_cursor cursor = {rows->text, 0};
    struct table_row row = {0};
    bool has_memory = reserve(rows);
    while (has_memory && cursor.rest.size > 0 && !rows->damage.is_set) {
        has_memory = table_row_split(&cursor, plan.separator, &row);
        if (has_memory) {
            careful_row(&row, layout, rows);
        }
        if (may_hurry && rows->count > 0 && !rows->after.is_set) {
            quick_rows(&cursor, plan, rows);
        }
    }
    if (!has_memory) {
        set_fault(&rows->damage, cursor.line, &(struct error){"out of memory"});
    }
    rows->lines = cursor.line;
    table_row_free(&row);
}

void waveform_rows_free(struct waveform_rows *rows)
{
    free(rows->times);
    free(rows->samples);
    *rows = (struct waveform_rows){0};
}
