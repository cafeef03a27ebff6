#include "formats/named_table.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "formats/column_label.h"
#include "formats/table.h"
#include "formats/table_cell.h"

#define NOWHERE NAMED_TABLE_NOWHERE
#define MAX_HEADING_BYTES 64

struct headings {
    size_t places[NAMED_TABLE_MAX_COLUMNS];
    size_t found;
    size_t width;    /* Of the whole row. */
    size_t repeated; /* A column that is headed twice, or NOWHERE. */
    bool has_twins;
};

static struct span first_name(const struct named_column *column)
{
    return (struct span){column->names, strcspn(column->names, "|")};
}

static bool is_spelt_as(struct span heading, const char *names)
{
    for (const char *name = names; *name;) {
        const size_t size = strcspn(name, "|");
        if (span_equals(heading, (struct span){name, size})) {
            return true;
        }
        name += size + (name[size] == '|');
    }
    return false;
}

/* Without what people put between words, and the '#' of a heading that is written as a remark. */
static struct span squeeze(struct span text, char *buffer, size_t size)
{
    size_t length = 0;
    for (size_t i = 0; i < text.size && length + 1 < size; i++) {
        if (!strchr(" _-#\r\n", text.start[i])) {
            buffer[length++] = text.start[i];
        }
    }
    buffer[length] = '\0';
    return (struct span){buffer, length};
}

static bool reads_as(struct span heading, const char *names)
{
    char heading_buffer[MAX_HEADING_BYTES];
    char names_buffer[4 * MAX_HEADING_BYTES];
    const struct span squeezed = squeeze(heading, heading_buffer, sizeof heading_buffer);
    return squeezed.size > 0 &&
           span_is_one_of(squeezed,
                          squeeze(span_of(names), names_buffer, sizeof names_buffer).start);
}

static size_t column_headed(const struct named_table *table, struct span cell)
{
    const struct span heading = column_label_read(cell).name;
    size_t likely = NOWHERE;
    for (size_t i = 0; i < table->column_count; i++) {
        const char *names = table->columns[i].names;
        if (is_spelt_as(heading, names)) {
            return i;
        }
        if (likely == NOWHERE && (reads_as(heading, names) || reads_as(cell, names))) {
            likely = i;
        }
    }
    return likely;
}

/* A column whose heading is taken gives way to a free one of the same name but for letter case. */
static size_t column_or_twin(const struct named_table *table, struct headings *headings,
                             size_t column)
{
    if (column == NOWHERE || headings->places[column] == NOWHERE) {
        return column;
    }
    for (size_t i = 0; i < table->column_count; i++) {
        if (headings->places[i] == NOWHERE &&
            reads_as(first_name(&table->columns[column]), table->columns[i].names)) {
            headings->has_twins = true;
            return i;
        }
    }
    return column;
}

static struct headings find_headings(const struct named_table *table, const struct table_row *row)
{
    struct headings headings = {.width = row->count, .repeated = NOWHERE};
    for (size_t i = 0; i < NAMED_TABLE_MAX_COLUMNS; i++) {
        headings.places[i] = NOWHERE;
    }
    for (size_t place = 0; place < row->count; place++) {
        const size_t column =
            column_or_twin(table, &headings, column_headed(table, row->cells[place]));
        if (column != NOWHERE && headings.places[column] != NOWHERE) {
            headings.repeated = column;
        } else if (column != NOWHERE) {
            headings.places[column] = place;
            headings.found++;
        }
    }
    return headings;
}

/* One known word among others may as well be a title, or a value. */
static bool are_headings(const struct headings *headings, const struct headings *current)
{
    return headings->found > 1 ||
           (headings->found == 1 && headings->width == 1 && current->found == 0);
}

static bool is_unit_of(const struct named_column *column, struct span unit)
{
    return unit.size == 0 || !column->units || span_is_one_of(unit, column->units);
}

static bool refuse_unit(const struct named_column *column, struct span unit, size_t line,
                        struct error *error)
{
    const int size = (int)strcspn(column->units, "|");
    return FAIL(error, "line %zu: %.*s is in '%.*s'; give it %s%.*s", line,
                SPAN_QUOTED(first_name(column)), SPAN_QUOTED(unit),
                size > 0 ? "in " : "as a plain number", size, column->units);
}

static bool take_headings(struct named_table *table, const struct headings *headings,
                          const struct table_row *row, struct error *error)
{
    if (headings->repeated != NOWHERE) {
        return FAIL(error, "line %zu: two columns are headed %.*s; remove or rename one", row->line,
                    SPAN_QUOTED(first_name(&table->columns[headings->repeated])));
    }
    for (size_t i = 0; i < table->column_count; i++) {
        const struct span cell = table_row_cell(row, headings->places[i]);
        const struct span unit = column_label_read(cell).unit;
        if (!reads_as(cell, table->columns[i].names) && !is_unit_of(&table->columns[i], unit)) {
            return refuse_unit(&table->columns[i], unit, row->line, error);
        }
        table->has_column[i] |= headings->places[i] != NOWHERE;
    }
    return true;
}

/* A number under no heading means that the row's cells have slipped to the right. */
static bool check_width(const struct named_table *table, const struct headings *headings,
                        const struct table_row *row, struct error *error)
{
    const struct cell extra = table_cell_read(table_row_cell(row, headings->width), table->mark);
    if (table_cell_is_numeric(extra)) {
        return FAIL(error,
                    "line %zu has %zu cells under %zu headings; give each column a heading, and "
                    "put quotes round a cell that holds the separator",
                    row->line, row->count, headings->width);
    }
    return true;
}

static void add_cell(struct strings *cells, struct span text)
{
    strings_add(cells, "%.*s", (int)text.size, text.start);
    if (cells->failed) {
        return;
    }
    char *to = cells->items[cells->count - 1];
    for (const char *from = to; *from; from += from[0] == '"' && from[1] == '"' ? 2 : 1) {
        *to++ = *from;
    }
    *to = '\0';
}

/* An empty row, a row of dashes and of the columns' own units, or the fence of pasted Markdown. */
static bool says_nothing(const struct named_table *table, const struct headings *headings,
                         const struct table_row *row)
{
    for (size_t i = 0; i < table->column_count; i++) {
        const struct span cell = table_row_cell(row, headings->places[i]);
        const struct column_label label = column_label_read(cell);
        const struct span unit = label.name.size == 0 && label.unit.size > 0 ? label.unit : cell;
        const char *units = table->columns[i].units;
        if (unit.size > 0 && !span_is_one_of(unit, "-|```") &&
            !(units && span_is_one_of(unit, units))) {
            return false;
        }
    }
    return true;
}

static bool take_row(struct named_table *table, const struct headings *headings,
                     const struct table_row *row, struct error *error)
{
    if (says_nothing(table, headings, row)) {
        return true;
    }
    struct named_row *rows =
        array_reserve(table->rows, &table->row_capacity, table->row_count + 1, sizeof *rows);
    if (!rows) {
        return FAIL_MEMORY(error);
    }
    table->rows = rows;
    rows[table->row_count].line = row->line;
    rows[table->row_count].has_twins = headings->has_twins;
    memcpy(rows[table->row_count++].places, headings->places, sizeof headings->places);
    for (size_t i = 0; i < table->column_count; i++) {
        add_cell(&table->cells, table_row_cell(row, headings->places[i]));
    }
    return table->cells.failed ? FAIL_MEMORY(error) : check_width(table, headings, row, error);
}

static bool refuse_headless(const struct named_table *table, struct error *error)
{
    struct text names = {0};
    for (size_t i = 0; i < table->column_count; i++) {
        text_append(&names, "%s%.*s", i > 0 ? ", " : "",
                    SPAN_QUOTED(first_name(&table->columns[i])));
    }
    error_set(error, "has no row of headings; its first row should name the columns: %s",
              text_string(&names));
    text_free(&names);
    return false;
}

/* Headings may come again, where two tables were joined. */
static bool read_rows(struct table *source, struct table_row *row, struct named_table *table,
                      struct error *error)
{
    struct headings current = {0};
    while (table_next_row(source, row, error)) {
        if (row->count == 0) {
            return current.found > 0 || refuse_headless(table, error);
        }
        const struct headings headings = find_headings(table, row);
        const bool is_remark = table_row_is_comment(row, source->dialect.separator);
        if (are_headings(&headings, &current) && !(is_remark && table->row_count > 0)) {
            current = headings;
            if (!take_headings(table, &current, row, error)) {
                return false;
            }
        } else if (current.found > 0 && !is_remark && !take_row(table, &current, row, error)) {
            return false;
        }
    }
    return false;
}

bool named_table_read(const char *path, const struct named_column *columns, size_t column_count,
                      struct named_table *table, struct error *error)
{
    *table = (struct named_table){.columns = columns, .column_count = column_count};
    struct input_file file;
    if (!input_file_open(path, &file, error)) {
        return false;
    }
    struct table source = {0};
    struct table_row row = {0};
    bool done = file.size <= (uint64_t)NAMED_TABLE_MAX_MIB << 20 ||
                FAIL(error, "is larger than the limit of %d MiB", NAMED_TABLE_MAX_MIB);
    done = done && table_open(&file, &source, error);
    table->mark = source.dialect.mark;
    done = done && read_rows(&source, &row, table, error);
    table_row_free(&row);
    table_close(&source);
    input_file_close(&file);
    return done;
}

const char *named_table_text(const struct named_table *table, size_t row, size_t column)
{
    return table->cells.items[row * table->column_count + column];
}

bool named_table_number(const struct named_table *table, size_t row, size_t column, double *value,
                        struct error *error)
{
    const struct named_row *place = &table->rows[row];
    const struct span text = span_of(named_table_text(table, row, column));
    const struct cell cell = table_cell_read(text, table->mark);
    if (cell.kind != CELL_EMPTY && cell.kind != CELL_NUMBER) {
        table_cell_explain(text, table->mark, place->places[column], error);
        error_prefix(error, "line %zu, %.*s", place->line,
                     SPAN_QUOTED(first_name(&table->columns[column])));
        return false;
    }
    *value = cell.number;
    return is_unit_of(&table->columns[column], cell.unit) ||
           refuse_unit(&table->columns[column], cell.unit, place->line, error);
}

void named_table_free(struct named_table *table)
{
    strings_free(&table->cells);
    free(table->rows);
    *table = (struct named_table){0};
}
