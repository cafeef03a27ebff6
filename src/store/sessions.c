#include "store/sessions.h"

#include "store/connection.h"

#define WITH_JOBS " FROM sessions LEFT JOIN jobs ON jobs.session_id = sessions.id"

#define STATE                                                                                      \
    "CASE WHEN running THEN 'running' WHEN NOT running THEN 'queued'"                              \
    " WHEN error IS NULL THEN 'done' ELSE 'failed' END"

#define BOOLEAN(column) "json(iif(" column ", 'true', 'false'))"

/* clang-format off */
#define SELECT_ROWS                                                                                \
    "SELECT json_object('id', sessions.id, 'name', name, 'state', " STATE ", 'verdict', verdict,"  \
    " 'display_name', display_name, 'simulated', " BOOLEAN("simulated") ","                        \
    " 'programs', json(programs), 'path', path, 'updated_at', updated_at, 'error', error,"         \
    " 'folder_present', " BOOLEAN("folder_present") ")" WITH_JOBS

#define CHOSEN_CORNERS                                                                             \
    "(SELECT json_group_array(json_object('file', file, 'corners', json(chosen.json),"             \
    "  'applies', " BOOLEAN("chosen.fingerprint IS photographs.fingerprint") "))"                  \
    " FROM chosen_corners AS chosen LEFT JOIN photographs USING (session_id, file)"                \
    " WHERE chosen.session_id = ?1)"

#define SELECT_SESSION                                                                             \
    "SELECT json_set(coalesce(results.json, json_object('name', name)), '$.id', sessions.id,"      \
    " '$.state', " STATE ", '$.path', path, '$.updated_at', updated_at, '$.error', error,"         \
    " '$.folder_present', " BOOLEAN("folder_present") ","                                          \
    " '$.chosen_corners', json(" CHOSEN_CORNERS "))" WITH_JOBS                                     \
    " LEFT JOIN results ON results.session_id = sessions.id WHERE sessions.id = ?1"
/* clang-format on */

struct joined_rows {
    struct text *json;
    const char *separator;
};

static void join_row(void *context, sqlite3_stmt *row)
{
    struct joined_rows *rows = context;
    text_append(rows->json, "%s%s", rows->separator, database_text(row, 0));
    rows->separator = ",";
}

static bool read_json(struct store *store, struct sql sql, struct text *json, struct error *error)
{
    struct joined_rows rows = {json, ""};
    if (!store_query(store, sql, join_row, &rows, error)) {
        return false;
    }
    if (json->data) {
        utf8_repair(json->data); /* A path is kept as the bytes that it is. */
    }
    return !json->failed || FAIL_MEMORY(error);
}

bool store_list_sessions(struct store *store, struct text *json, struct error *error)
{
    text_append(json, "{\"sessions\":[");
    if (!read_json(store, PLAIN_SQL(SELECT_ROWS " ORDER BY sessions.id DESC"), json, error)) {
        return false;
    }
    text_append(json, "]}");
    return !json->failed || FAIL_MEMORY(error);
}

bool store_session_row(struct store *store, int64_t id, struct text *json, struct error *error)
{
    return read_json(store, SQL(SELECT_ROWS " WHERE sessions.id = ?1", SQL_INTEGER(id)), json,
                     error);
}

bool store_session(struct store *store, int64_t id, struct text *json, struct error *error)
{
    return read_json(store, SQL(SELECT_SESSION, SQL_INTEGER(id)), json, error);
}

bool store_evidence(struct store *store, int64_t id, const char *key, struct text *json,
                    struct error *error)
{
    return read_json(store,
                     SQL("SELECT json FROM evidence WHERE session_id = ?1 AND key = ?2",
                         SQL_INTEGER(id), SQL_TEXT(key)),
                     json, error);
}

bool store_result(struct store *store, int64_t id, bool with_evidence, struct text *json,
                  struct error *error)
{
    /* Joined as text, since parsing megabytes would keep the store from others. */
    return read_json(store,
                     SQL("SELECT '{\"session\":' || json || ',\"evidence\":{' || coalesce("
                         " (SELECT group_concat(json_quote(key) || ':' || evidence.json)"
                         "  FROM evidence WHERE ?2 AND evidence.session_id = ?1), '') || '}}'"
                         " FROM results WHERE session_id = ?1",
                         SQL_INTEGER(id), SQL_INTEGER(with_evidence)),
                     json, error);
}

static void add_path(void *paths, sqlite3_stmt *row)
{
    strings_add(paths, "%s", database_text(row, 0));
}

bool store_list_folders(struct store *store, struct strings *paths, struct error *error)
{
    return store_query(store, PLAIN_SQL("SELECT path FROM sessions"), add_path, paths, error) &&
           (!paths->failed || FAIL_MEMORY(error));
}
