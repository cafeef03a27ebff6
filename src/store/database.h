/* SQLite behind a few calls that bind every value and turn every failure into an error.
 * One thread at a time may use a connection. */
#pragma once

#include <sqlite3.h>
#include <stdint.h>

#include "base/error.h"

struct sql_value {
    int type; /* SQLITE_INTEGER or SQLITE_TEXT; 0 ends a list. */
    int64_t integer;
    const char *text;
};

/* A statement, with the values of ?1, ?2 and so on. It borrows their text. */
struct sql {
    const char *statement;
    const struct sql_value *values; /* May be NULL. */
};

#define SQL_INTEGER(value) ((struct sql_value){.type = SQLITE_INTEGER, .integer = (int64_t)(value)})
#define SQL_TEXT(value) ((struct sql_value){.type = SQLITE_TEXT, .text = (value)})
#define SQL(statement, ...) ((struct sql){statement, (const struct sql_value[]){__VA_ARGS__, {0}}})
#define PLAIN_SQL(statement) ((struct sql){statement, NULL})

typedef void (*sql_row_reader)(void *context, sqlite3_stmt *row);

/* Runs one statement, and hands each row to `read` unless that is NULL. */
bool database_query(sqlite3 *database, struct sql sql, sql_row_reader read, void *context,
                    struct error *error);

bool database_run(sqlite3 *database, struct sql sql, struct error *error);

/* The first column of the last row. Leaves `*value` as it is if there is no row. */
bool database_integer(sqlite3 *database, struct sql sql, int64_t *value, struct error *error);

/* Runs statements that take no values. */
bool database_script(sqlite3 *database, const char *statements, struct error *error);

/* Ends the transaction that "BEGIN" opened: commits if `succeeded`, and otherwise takes it back.
 * Returns whether it was committed. */
bool database_end(sqlite3 *database, bool succeeded, struct error *error);

/* Never NULL. Valid until the next row. */
const char *database_text(sqlite3_stmt *row, int column);
