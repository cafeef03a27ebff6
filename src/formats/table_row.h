/* Splitting a row of a text table into cells. Thread-safe for separate rows. */
#pragma once

#include "base/span.h"

#define TABLE_SPACES ' '        /* As a separator: any run of spaces and tabs. */
#define TABLE_ONE_COLUMN '\x1F' /* As a separator: one that does not occur. */

/* Start from {0}; one row can be split into again and again. It points into the text. */
struct table_row {
    struct span *cells; /* Without the spaces and quotes around them. Inner quotes stay doubled. */
    size_t count;       /* Up to the last cell that is not empty, so 0 for an empty row. */
    size_t capacity;
    struct span text; /* The whole row, without its line end. */
    size_t line;      /* Where it starts; the first is 1. */
    bool has_line_end;
};

/* The text that is still to be split. */
struct table_cursor {
    struct span rest;
    size_t line;
};

/* Splits the next row, and moves past it. Returns false if memory is short. */
bool table_row_split(struct table_cursor *cursor, char separator, struct table_row *row);

/* An empty span beyond the row's last cell. */
struct span table_row_cell(const struct table_row *row, size_t column);

/* Whether the row is a remark behind #, ;, % or //. A spreadsheet's #VALUE! is none. */
bool table_row_is_comment(const struct table_row *row, char separator);

void table_row_free(struct table_row *row);
