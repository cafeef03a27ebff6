/* A small table whose columns are found by their headings, however it was saved.
 *
 * Titles above the headings, a row of units, remarks, empty rows and other columns are passed over.
 * Errors name the line and the column but not the file: the caller puts that in front. Thread-safe.
 */
#pragma once

#include <stdint.h>

#include "base/number.h"
#include "base/text.h"

#define NAMED_TABLE_MAX_COLUMNS 16
#define NAMED_TABLE_MAX_MIB 16
#define NAMED_TABLE_NOWHERE SIZE_MAX

struct named_column {
    /* The spellings of its heading, parted by '|'. Letter case, spaces, '_' and '-' count only
     * where they tell two columns apart, as in X and x. */
    const char *names;
    /* The units that may stand beside its numbers or in its heading, parted by '|'. NULL for a
     * column of words. */
    const char *units;
};

struct named_row {
    size_t line;
    /* Each column's place in the file, from 0, or NAMED_TABLE_NOWHERE. */
    size_t places[NAMED_TABLE_MAX_COLUMNS];
    /* Two columns that only letter case tells apart were headed alike, so may have changed places.
     */
    bool has_twins;
};

/* A `column` below is an index into the columns that were asked for. */
struct named_table {
    const struct named_column *columns;
    size_t column_count;
    bool has_column[NAMED_TABLE_MAX_COLUMNS];
    enum decimal_mark mark;
    struct named_row *rows;
    size_t row_count;
    size_t row_capacity;
    struct strings cells; /* Row after row. */
};

/* Fails if no row holds the headings; single columns may be absent. `columns` must outlive the
 * table. The caller frees the table, after a failure too. */
bool named_table_read(const char *path, const struct named_column *columns, size_t column_count,
                      struct named_table *table, struct error *error);

/* "" for an empty cell or an absent column. */
const char *named_table_text(const struct named_table *table, size_t row, size_t column);

/* NAN for an empty cell or an absent column. Fails on anything else that is no finite number. */
bool named_table_number(const struct named_table *table, size_t row, size_t column, double *value,
                        struct error *error);

void named_table_free(struct named_table *table);
