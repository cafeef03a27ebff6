/* What a cell of a table holds. Thread-safe. */
#pragma once

#include "base/error.h"
#include "base/number.h"

enum cell_kind {
    CELL_EMPTY,
    CELL_NUMBER,
    CELL_OVER_RANGE, /* Such as "∞"; the number is infinite. */
    CELL_CLOCK,      /* m:ss or h:mm:ss, after any date; the number is in seconds. */
    CELL_AMBIGUOUS,  /* A number, if only its decimal mark were known. */
    CELL_WORDS,
    CELL_DAMAGED, /* Stands where a number would: NaN, #VALUE!, 1.2.3. */
};

struct cell {
    enum cell_kind kind;
    double number;
    struct span unit; /* As typed beside a number; mostly empty. */
};

struct cell table_cell_read(struct span text, enum decimal_mark mark);

static inline bool table_cell_is_numeric(struct cell cell)
{
    return cell.kind >= CELL_NUMBER && cell.kind <= CELL_AMBIGUOUS;
}

/* Sets `error` to why `text` is not the number that belongs there. `column` counts from 0. */
void table_cell_explain(struct span text, enum decimal_mark mark, size_t column,
                        struct error *error);
