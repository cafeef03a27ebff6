#include "store/folders.h"

#include "base/path.h"
#include "base/version.h"
#include "store/connection.h"

struct known_folder {
    int64_t id; /* 0 if it has no session. */
    bool is_present;
    bool has_same_files;
    bool has_same_version;
};

static void read_known_folder(void *folder, sqlite3_stmt *row)
{
    *(struct known_folder *)folder = (struct known_folder){
        .id = sqlite3_column_int64(row, 0),
        .is_present = sqlite3_column_int(row, 1),
        .has_same_files = sqlite3_column_int(row, 2),
        .has_same_version = sqlite3_column_int(row, 3),
    };
}

static bool add_session(sqlite3 *database, const char *path, int64_t *id, struct error *error)
{
    return database_integer(database,
                            SQL("INSERT INTO sessions (path, name, updated_at)"
                                " VALUES (?1, ?2, " SQL_NOW ") RETURNING id",
                                SQL_TEXT(path), SQL_TEXT(path_base_name(path))),
                            id, error);
}

static bool queue(sqlite3 *database, int64_t id, const struct sighting *sighting,
                  struct error *error)
{
    return database_run(database,
                        SQL("UPDATE sessions SET fingerprint = ?2, version = ?3, error = NULL,"
                            " folder_present = 1, updated_at = " SQL_NOW " WHERE id = ?1",
                            SQL_INTEGER(id), SQL_INTEGER(sighting->fingerprint),
                            SQL_TEXT(NITBENCH_VERSION)),
                        error) &&
           database_run(database,
                        SQL("INSERT INTO jobs (session_id, due_ms) VALUES (?1, ?2) ON CONFLICT"
                            " (session_id) DO UPDATE SET due_ms = ?2, interruptions = 0",
                            SQL_INTEGER(id), SQL_INTEGER(sighting->due_ms)),
                        error);
}

static bool note_folder(sqlite3 *database, const struct sighting *sighting, int64_t *changed_id,
                        struct error *error)
{
    struct known_folder known = {0};
    if (!database_query(database,
                        SQL("SELECT id, folder_present, fingerprint IS ?2, version IS ?3"
                            " FROM sessions WHERE path = ?1",
                            SQL_TEXT(sighting->path), SQL_INTEGER(sighting->fingerprint),
                            SQL_TEXT(NITBENCH_VERSION)),
                        read_known_folder, &known, error) ||
        (!known.id && !add_session(database, sighting->path, &known.id, error))) {
        return false;
    }
    if (!known.has_same_version || (sighting->is_watched && !known.has_same_files)) {
        *changed_id = known.id;
        return queue(database, known.id, sighting, error);
    }
    return known.is_present ||
           database_integer(database,
                            SQL("UPDATE sessions SET folder_present = 1 WHERE id = ?1 RETURNING id",
                                SQL_INTEGER(known.id)),
                            changed_id, error);
}

bool store_note_folder(struct store *store, const struct sighting *sighting, int64_t *changed_id,
                       struct error *error)
{
    *changed_id = 0;
    const bool succeeded =
        store_begin(store, error) && note_folder(store->database, sighting, changed_id, error);
    return store_end(store, succeeded, error);
}

bool store_note_absence(struct store *store, const char *path, int64_t *changed_id,
                        struct error *error)
{
    *changed_id = 0;
    const bool succeeded = store_begin(store, error) &&
                           database_integer(store->database,
                                            SQL("UPDATE sessions SET folder_present = 0"
                                                " WHERE path = ?1 AND folder_present RETURNING id",
                                                SQL_TEXT(path)),
                                            changed_id, error);
    return store_end(store, succeeded, error);
}
