#include "formats/table.h"

bool table_open(const struct input_file *file, struct table *table, struct error *error)
{
    *table = (struct table){.cursor.line = 1};
    if (file->size > TABLE_MAX_BYTES) {
        return FAIL(error, "is larger than the limit of %u GiB for a table",
                    (unsigned)(TABLE_MAX_BYTES >> 30));
    }
    return text_stream_open(file, &table->stream, error) &&
           text_stream_next(&table->stream, &table->cursor.rest, error) &&
           table_dialect_detect(&table->cursor, &table->dialect, error);
}

bool table_next_row(struct table *table, struct table_row *row, struct error *error)
{
    struct span *rest = &table->cursor.rest;
    for (row->count = 0; row->count == 0;) {
        if (rest->size == 0 && !text_stream_next(&table->stream, rest, error)) {
            return false;
        }
        if (rest->size == 0) {
            return true;
        }
        if (!table_row_split(&table->cursor, table->dialect.separator, row)) {
            return FAIL_MEMORY(error);
        }
    }
    return true;
}

double table_fraction_read(const struct table *table)
{
    const uint64_t size = table->stream.file->size;
    return size > 0 ? (double)table->stream.offset / (double)size : 1;
}

void table_close(struct table *table)
{
    text_stream_close(&table->stream);
}
