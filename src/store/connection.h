/* What the files of the store share. */
#pragma once

#include <pthread.h>

#include "store/database.h"
#include "store/store.h"

/* The time in UTC, as ISO 8601. */
#define SQL_NOW "strftime('%Y-%m-%dT%H:%M:%fZ')"

struct store {
    pthread_mutex_t mutex; /* Guards `database`. */
    sqlite3 *database;
    int lock_file;
};

/* Takes the store and opens a transaction. store_end follows it, after a failure too. */
bool store_begin(struct store *store, struct error *error);

/* Commits if `succeeded`, and lets the store go. Returns whether it was committed. */
bool store_end(struct store *store, bool succeeded, struct error *error);

/* database_query, as a transaction of its own. */
bool store_query(struct store *store, struct sql sql, sql_row_reader read, void *context,
                 struct error *error);
