/* The shape of a table of samples, from its first rows: where the numbers start, which columns hold
 * them, and how those behave. Thread-safe for separate surveys. */
#pragma once

#include "formats/table.h"
#include "formats/table_cell.h"

#define TABLE_SURVEY_MAX_COLUMNS 256

struct column_survey {
    bool is_numeric; /* In most rows. */
    bool is_clock;
    struct span unit; /* As typed beside its numbers. */

    /* Of the rows from `first_data` on: */
    bool has_words;
    size_t numbers;
    size_t rises; /* From one number to the next. */
    size_t falls;
    size_t even_steps;       /* Rises of about the same size as the one before. */
    size_t steps_of_one;     /* Between whole numbers. */
    double finest;           /* The least place value of a number's last digit; NAN if unknown. */
    double fixed_resolution; /* The same, if many rows show that all have it; else NAN. */
};

/* It points into the table's text, and is valid until the table is read further. */
struct table_survey {
    struct table_dialect dialect;
    struct table_row *rows; /* Without the empty ones. */
    size_t row_count;
    size_t first_data;  /* An index into `rows`. */
    size_t numeric_end; /* One past the last numeric column. */
    size_t width;       /* Of the widest row from `first_data` on. */
    struct column_survey columns[TABLE_SURVEY_MAX_COLUMNS];
};

/* Does not move the table on. The caller frees `survey`, after a failure too. */
bool table_survey_take(const struct table *table, struct table_survey *survey, struct error *error);

struct cell table_survey_cell(const struct table_survey *survey, size_t row, size_t column);

void table_survey_free(struct table_survey *survey);
