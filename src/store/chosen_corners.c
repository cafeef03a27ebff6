#include "store/chosen_corners.h"

#include "store/connection.h"

static void read_facts(void *facts, sqlite3_stmt *row)
{
    *(struct photograph_facts *)facts = (struct photograph_facts){
        .has_session = true,
        .is_folder_present = sqlite3_column_int(row, 0),
        .is_photograph = sqlite3_column_int(row, 1),
        .fingerprint = (uint64_t)sqlite3_column_int64(row, 2),
        .width = (unsigned)sqlite3_column_int64(row, 3),
        .height = (unsigned)sqlite3_column_int64(row, 4),
    };
}

bool store_find_photograph(struct store *store, int64_t id, const char *file,
                           struct photograph_facts *facts, struct error *error)
{
    *facts = (struct photograph_facts){0};
    return store_query(
        store,
        SQL("SELECT folder_present, file IS NOT NULL, photographs.fingerprint, width, height"
            " FROM sessions LEFT JOIN photographs ON session_id = id AND file = ?2 WHERE id = ?1",
            SQL_INTEGER(id), SQL_TEXT(file)),
        read_facts, facts, error);
}

/* A job that waits for its folder to settle keeps its due time. */
static bool queue_again(sqlite3 *database, int64_t id, struct error *error)
{
    return database_run(database,
                        SQL("UPDATE sessions SET error = NULL, updated_at = " SQL_NOW
                            " WHERE id = ?1",
                            SQL_INTEGER(id)),
                        error) &&
           database_run(database,
                        SQL("INSERT INTO jobs (session_id, due_ms) VALUES (?1, 0)"
                            " ON CONFLICT (session_id) DO UPDATE SET overtaken = 1",
                            SQL_INTEGER(id)),
                        error);
}

static bool change(struct store *store, int64_t id, struct sql sql, struct error *error)
{
    sqlite3 *database = store->database;
    const bool succeeded = store_begin(store, error) && database_run(database, sql, error) &&
                           (sqlite3_changes(database) == 0 || queue_again(database, id, error));
    return store_end(store, succeeded, error);
}

bool store_choose_corners(struct store *store, int64_t id, const struct stored_corners *choice,
                          struct error *error)
{
    return change(store, id,
                  SQL("REPLACE INTO chosen_corners (session_id, file, fingerprint, json)"
                      " VALUES (?1, ?2, ?3, ?4)",
                      SQL_INTEGER(id), SQL_TEXT(choice->file), SQL_INTEGER(choice->fingerprint),
                      SQL_TEXT(choice->json)),
                  error);
}

bool store_forget_corners(struct store *store, int64_t id, const char *file, struct error *error)
{
    return change(store, id,
                  SQL("DELETE FROM chosen_corners WHERE session_id = ?1 AND file = ?2",
                      SQL_INTEGER(id), SQL_TEXT(file)),
                  error);
}

struct listing {
    corners_reader read;
    void *context;
};

static void read_choice(void *context, sqlite3_stmt *row)
{
    const struct listing *listing = context;
    const struct stored_corners choice = {
        database_text(row, 0), (uint64_t)sqlite3_column_int64(row, 1), database_text(row, 2)};
    listing->read(listing->context, &choice);
}

bool store_list_corners(struct store *store, int64_t id, corners_reader read, void *context,
                        struct error *error)
{
    struct listing listing = {read, context};
    return store_query(store,
                       SQL("SELECT file, fingerprint, json FROM chosen_corners"
                           " WHERE session_id = ?1 ORDER BY file",
                           SQL_INTEGER(id)),
                       read_choice, &listing, error);
}
