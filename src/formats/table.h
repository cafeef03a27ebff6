/* The one reader of text tables, in whatever encoding and dialect they were saved.
 *
 * It gives rows of cells; table_cell_read makes numbers of them with `dialect.mark`. Errors do not
 * name the file: the caller puts that in front. One thread at a time may use a table. */
#pragma once

#include "base/text_stream.h"
#include "formats/table_dialect.h"

#define TABLE_MAX_BYTES ((uint64_t)16 << 30)

struct table {
    struct text_stream stream;
    struct table_dialect dialect;
    struct table_cursor cursor; /* What is left of the block in hand. */
};

/* `file` must outlive the table. The caller closes the table, after a failure too. */
bool table_open(const struct input_file *file, struct table *table, struct error *error);

/* Gives the next row that is not empty, valid until the next call; at the end its count is 0. */
bool table_next_row(struct table *table, struct table_row *row, struct error *error);

/* The share of the file that has been read. */
double table_fraction_read(const struct table *table);

void table_close(struct table *table);
