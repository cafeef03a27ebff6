#include "store/schema.h"

#include <inttypes.h>

#include "base/array.h"
#include "base/text.h"
#include "store/database.h"

/* "NITB" in the file's header. */
#define APPLICATION_ID 0x4E495442

/* The schema's version is the number of these that have been applied. Users' stores have been
 * through them, so never change one: add another. */
static const char *const MIGRATIONS[] = {
    /* What the list shows is kept apart from the large documents, so that listing stays quick. */
    "CREATE TABLE sessions ("
    "  id INTEGER PRIMARY KEY AUTOINCREMENT,"
    "  path TEXT NOT NULL UNIQUE,"
    "  name TEXT NOT NULL,"
    "  folder_present INTEGER NOT NULL DEFAULT 1,"
    "  fingerprint INTEGER," /* Of the folder as last queued. */
    "  version TEXT,"        /* Of the program that last queued it. */
    "  updated_at TEXT NOT NULL,"
    "  error TEXT,"
    "  verdict TEXT,"
    "  display_name TEXT,"
    "  simulated INTEGER NOT NULL DEFAULT 0,"
    "  programs TEXT);"
    "CREATE TABLE results ("
    "  session_id INTEGER PRIMARY KEY REFERENCES sessions ON DELETE CASCADE,"
    "  json TEXT NOT NULL);"
    "CREATE TABLE evidence ("
    "  session_id INTEGER NOT NULL REFERENCES sessions ON DELETE CASCADE,"
    "  key TEXT NOT NULL,"
    "  json TEXT NOT NULL,"
    "  PRIMARY KEY (session_id, key));"
    /* Those of the last result. */
    "CREATE TABLE photographs ("
    "  session_id INTEGER NOT NULL REFERENCES sessions ON DELETE CASCADE,"
    "  file TEXT NOT NULL,"
    "  fingerprint INTEGER NOT NULL,"
    "  width INTEGER NOT NULL,"
    "  height INTEGER NOT NULL,"
    "  PRIMARY KEY (session_id, file));"
    "CREATE TABLE chosen_corners ("
    "  session_id INTEGER NOT NULL REFERENCES sessions ON DELETE CASCADE,"
    "  file TEXT NOT NULL,"
    "  fingerprint INTEGER NOT NULL," /* Of the photograph that they were chosen on. */
    "  json TEXT NOT NULL,"
    "  PRIMARY KEY (session_id, file));"
    "CREATE TABLE jobs ("
    "  id INTEGER PRIMARY KEY,"
    "  session_id INTEGER NOT NULL UNIQUE REFERENCES sessions ON DELETE CASCADE,"
    "  running INTEGER NOT NULL DEFAULT 0,"
    "  overtaken INTEGER NOT NULL DEFAULT 0," /* Corners have changed since it was claimed. */
    "  interruptions INTEGER NOT NULL DEFAULT 0,"
    "  due_ms INTEGER NOT NULL);"
    "CREATE INDEX jobs_in_turn ON jobs (running, interruptions, id);",
};

#define SCHEMA_VERSION ((int64_t)COUNT_OF(MIGRATIONS))

static bool read_version(sqlite3 *database, int64_t *version, struct error *error)
{
    int64_t application = 0;
    int64_t tables = 0;
    if (!database_integer(database, PLAIN_SQL("PRAGMA user_version"), version, error) ||
        !database_integer(database, PLAIN_SQL("PRAGMA application_id"), &application, error) ||
        !database_integer(database, PLAIN_SQL("SELECT count(*) FROM sqlite_schema"), &tables,
                          error)) {
        return false;
    }
    const char *path = sqlite3_db_filename(database, "main");
    if (*version < 0 || (tables > 0 && application != APPLICATION_ID)) {
        return FAIL(error, "%s: this is not a nitbench store; choose another --data", path);
    }
    if (*version > SCHEMA_VERSION) {
        return FAIL(error,
                    "%s: a newer nitbench wrote this store (schema %" PRId64 "; this one reads up "
                    "to %" PRId64 "); upgrade nitbench, or choose another --data",
                    path, *version, SCHEMA_VERSION);
    }
    return true;
}

static bool migrate(sqlite3 *database, int64_t from_version, struct error *error)
{
    char stamp[96];
    text_format(stamp, sizeof stamp, "PRAGMA application_id = %d; PRAGMA user_version = %" PRId64,
                APPLICATION_ID, from_version + 1);
    const bool succeeded = database_script(database, "BEGIN IMMEDIATE", error) &&
                           database_script(database, MIGRATIONS[from_version], error) &&
                           database_script(database, stamp, error);
    return database_end(database, succeeded, error);
}

bool schema_prepare(sqlite3 *database, struct error *error)
{
    int64_t version = 0;
    if (!read_version(database, &version, error)) {
        /* Closing would otherwise fold the other program's log into its file. */
        sqlite3_db_config(database, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
        return false;
    }
    bool succeeded = database_script(
        database, "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON",
        error);
    for (; succeeded && version < SCHEMA_VERSION; version++) {
        succeeded = migrate(database, version, error);
    }
    return succeeded;
}
