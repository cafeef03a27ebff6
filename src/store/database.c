#include "store/database.h"

#include <stddef.h>

static bool fail(sqlite3 *database, struct error *error)
{
    return FAIL(error, "%s: %s", sqlite3_db_filename(database, "main"), sqlite3_errmsg(database));
}

static int bind_values(sqlite3_stmt *statement, const struct sql_value *values)
{
    int status = SQLITE_OK;
    for (int i = 0; values && values[i].type && status == SQLITE_OK; i++) {
        status = values[i].type == SQLITE_TEXT
                     ? sqlite3_bind_text(statement, i + 1, values[i].text, -1, SQLITE_STATIC)
                     : sqlite3_bind_int64(statement, i + 1, values[i].integer);
    }
    return status;
}

bool database_query(sqlite3 *database, struct sql sql, sql_row_reader read, void *context,
                    struct error *error)
{
    sqlite3_stmt *statement = NULL;
    int status = sqlite3_prepare_v2(database, sql.statement, -1, &statement, NULL);
    if (status == SQLITE_OK) {
        status = bind_values(statement, sql.values);
    }
    while (status == SQLITE_OK || status == SQLITE_ROW) {
        status = sqlite3_step(statement);
        if (status == SQLITE_ROW && read) {
            read(context, statement);
        }
    }
    const bool succeeded = status == SQLITE_DONE || fail(database, error);
    sqlite3_finalize(statement);
    return succeeded;
}

bool database_run(sqlite3 *database, struct sql sql, struct error *error)
{
    return database_query(database, sql, NULL, NULL, error);
}

static void read_integer(void *value, sqlite3_stmt *row)
{
    *(int64_t *)value = sqlite3_column_int64(row, 0);
}

bool database_integer(sqlite3 *database, struct sql sql, int64_t *value, struct error *error)
{
    return database_query(database, sql, read_integer, value, error);
}

bool database_script(sqlite3 *database, const char *statements, struct error *error)
{
    return sqlite3_exec(database, statements, NULL, NULL, NULL) == SQLITE_OK ||
           fail(database, error);
}

bool database_end(sqlite3 *database, bool succeeded, struct error *error)
{
    if (succeeded && database_script(database, "COMMIT", error)) {
        return true;
    }
    /* This fails only where SQLite has taken the transaction back by itself. */
    sqlite3_exec(database, "ROLLBACK", NULL, NULL, NULL);
    return false;
}

const char *database_text(sqlite3_stmt *row, int column)
{
    const unsigned char *text = sqlite3_column_text(row, column);
    return text ? (const char *)text : "";
}
