#include "report/text_table.h"

#include <string.h>

#define MAX_CELL_BYTES 1024

size_t text_width(const char *string, size_t size)
{
    size_t width = 0;
    for (size_t i = 0; i < size; i++) {
        width += ((unsigned char)string[i] & 0xC0) != 0x80;
    }
    return width;
}

void text_table_cell(struct text_table *table, const char *format, ...)
{
    char cell[MAX_CELL_BYTES];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(cell, sizeof cell, format, arguments);
    va_end(arguments);
    strings_add(&table->cells, "%s", cell);
}

void text_table_number(struct text_table *table, double value, int decimals, const char *unit)
{
    text_table_figure(table, (struct figure){value, NAN}, decimals, unit);
}

void text_table_figure(struct text_table *table, struct figure figure, int decimals,
                       const char *unit)
{
    const char *space = unit[0] ? " " : "";
    if (!figure_is_known(figure)) {
        text_table_cell(table, "-");
    } else if (isfinite(figure.u95)) {
        /* Rounded up, so that a small uncertainty never reads as none. */
        const double scale = pow(10, decimals);
        text_table_cell(table, "%.*f ± %.*f%s%s", decimals, figure.value, decimals,
                        ceil(figure.u95 * scale) / scale, space, unit);
    } else {
        text_table_cell(table, "%.*f%s%s", decimals, figure.value, space, unit);
    }
}

static void end_row(struct text *out)
{
    while (out->length > 0 && out->data[out->length - 1] == ' ') {
        out->length--;
    }
    text_append(out, "\n");
}

void text_table_finish(struct text_table *table, struct text *out)
{
    const size_t columns = strnlen(table->alignment, TEXT_TABLE_MAX_COLUMNS);
    const struct strings *cells = &table->cells;
    size_t widths[TEXT_TABLE_MAX_COLUMNS] = {0};
    for (size_t i = 0; i < cells->count; i++) {
        const size_t width = text_width(cells->items[i], strlen(cells->items[i]));
        widths[i % columns] = width > widths[i % columns] ? width : widths[i % columns];
    }
    for (size_t i = 0; i < cells->count; i++) {
        const char *cell = cells->items[i];
        const size_t column = i % columns;
        const int padding = (int)(widths[column] - text_width(cell, strlen(cell)));
        const bool right = table->alignment[column] == 'r';
        text_append(out, "  %*s%s%*s", right ? padding : 0, "", cell, right ? 0 : padding, "");
        if (column + 1 == columns || i + 1 == cells->count) {
            end_row(out);
        }
    }
    out->failed |= cells->failed;
    strings_free(&table->cells);
}
