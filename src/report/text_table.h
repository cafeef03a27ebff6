/* Aligned columns for a terminal. */
#pragma once

#include "base/figure.h"
#include "base/text.h"

#define TEXT_TABLE_MAX_COLUMNS 16

/* Set `alignment` and leave the rest zero. Cells are added row by row. */
struct text_table {
    const char *alignment; /* A letter for each column: 'l' for left, 'r' for right. */
    struct strings cells;
};

void text_table_cell(struct text_table *table, const char *format, ...) PRINTF_LIKE(2, 3);

/* "3.14 ms", or a dash for a value that is not finite. `unit` may be "". */
void text_table_number(struct text_table *table, double value, int decimals, const char *unit);

/* "3.14 ± 0.02 ms", with as much of it as is known. */
void text_table_figure(struct text_table *table, struct figure figure, int decimals,
                       const char *unit);

/* Appends the rows to `out`, indented, and frees the cells. */
void text_table_finish(struct text_table *table, struct text *out);

/* The columns that UTF-8 text takes on a terminal, at one for each character. */
size_t text_width(const char *string, size_t size);
