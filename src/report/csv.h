/* The one writer of CSV: UTF-8 with a byte-order mark, commas, decimal points and CRLF (RFC 4180),
 * which spreadsheets open as it is. One thread at a time may use a table. */
#pragma once

#include <jansson.h>

#include "base/figure.h"
#include "base/text.h"

/* Start from {0}, add cells row by row, and end with csv_finish. */
struct csv {
    struct text text;
    bool is_within_row;
};

/* A whole row of our own words, parted by commas. */
void csv_headings(struct csv *csv, const char *headings);

/* Any bytes, or NULL for an empty cell. What a spreadsheet would run as a formula gets a leading
 * apostrophe. */
void csv_text(struct csv *csv, const char *string);

/* Empty for a value that is not finite. */
void csv_number(struct csv *csv, double value);

/* Two cells: the value and its uncertainty. */
void csv_figure(struct csv *csv, struct figure figure);

/* A string, a number, or "yes" or "no". Anything else, NULL too, makes an empty cell. */
void csv_value(struct csv *csv, const json_t *value);

void csv_end_row(struct csv *csv);

/* Writes the file whole or not at all, and frees the table. */
bool csv_finish(struct csv *csv, const char *path, struct error *error);
