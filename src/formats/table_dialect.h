/* Finding a table's separator and decimal mark from its first rows. Thread-safe. */
#pragma once

#include "base/error.h"
#include "base/number.h"
#include "formats/table_row.h"

/* How many rows are looked at to learn a table's ways. */
#define TABLE_SAMPLE_ROWS 2000

struct table_dialect {
    char separator;
    enum decimal_mark mark; /* DECIMAL_EITHER if the rows leave it open. */
    bool is_mark_proven;    /* By a number that can be read in one way only. */
};

/* Moves `cursor` past Excel's line "sep=;", if the text starts with one. Fails if commas or spaces
 * may as well stand within numbers as between them. */
bool table_dialect_detect(struct table_cursor *cursor, struct table_dialect *dialect,
                          struct error *error);
