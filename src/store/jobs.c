#include "store/jobs.h"

#include <stdio.h>

#include "base/version.h"
#include "store/connection.h"

#define GAVE_UP                                                                                    \
    "The daemon died %d times while it was analysing this folder, perhaps for lack of memory. "    \
    "Run 'nitbench analyze' on the folder to see why. It is tried again when it changes."

#define FOLDER_GONE "The folder was removed or renamed before it could be analysed."

/* No due time is kept, as the clock that it was read from has started again. */
static bool recover(sqlite3 *database, struct error *error)
{
    char reason[256];
    text_format(reason, sizeof reason, GAVE_UP, JOB_MAX_INTERRUPTIONS);
    return database_script(database,
                           "UPDATE jobs SET interruptions = interruptions + running, running = 0,"
                           " due_ms = 0",
                           error) &&
           database_run(database,
                        SQL("UPDATE sessions SET error = ?2, updated_at = " SQL_NOW
                            " WHERE id IN (SELECT session_id FROM jobs WHERE interruptions >= ?1)",
                            SQL_INTEGER(JOB_MAX_INTERRUPTIONS), SQL_TEXT(reason)),
                        error) &&
           database_run(database,
                        SQL("DELETE FROM jobs WHERE interruptions >= ?1",
                            SQL_INTEGER(JOB_MAX_INTERRUPTIONS)),
                        error);
}

bool store_recover_jobs(struct store *store, struct error *error)
{
    const bool succeeded = store_begin(store, error) && recover(store->database, error);
    return store_end(store, succeeded, error);
}

bool store_release_jobs(struct store *store, struct error *error)
{
    return store_query(store, PLAIN_SQL("UPDATE jobs SET running = 0 WHERE running = 1"), NULL,
                       NULL, error);
}

static void read_job(void *context, sqlite3_stmt *row)
{
    struct job *job = context;
    job->session_id = sqlite3_column_int64(row, 0);
    snprintf(job->folder.string, sizeof job->folder.string, "%s", database_text(row, 1));
    job->fingerprint = (uint64_t)sqlite3_column_int64(row, 2);
}

static bool set_running(sqlite3 *database, const struct job *job, bool running, struct error *error)
{
    return database_run(database,
                        SQL("UPDATE jobs SET running = ?2, overtaken = 0 WHERE session_id = ?1",
                            SQL_INTEGER(job->session_id), SQL_INTEGER(running)),
                        error);
}

static bool claim(sqlite3 *database, int64_t now_ms, struct job *job, struct error *error)
{
    return database_query(
               database,
               SQL("SELECT session_id, path, fingerprint"
                   " FROM jobs JOIN sessions ON sessions.id = session_id"
                   " WHERE running = 0 AND due_ms <= ?1 AND NOT EXISTS (SELECT 1 FROM jobs AS other"
                   "  WHERE other.running = 1 AND other.interruptions + jobs.interruptions > 0)"
                   " ORDER BY interruptions, jobs.id LIMIT 1",
                   SQL_INTEGER(now_ms)),
               read_job, job, error) &&
           (!job->session_id || set_running(database, job, true, error));
}

bool store_claim_job(struct store *store, int64_t now_ms, struct job *job, struct error *error)
{
    job->session_id = 0;
    const bool succeeded = store_begin(store, error) && claim(store->database, now_ms, job, error);
    return store_end(store, succeeded, error);
}

/* Removes the job if its folder and corners are as they were claimed, and otherwise queues it. */
static bool retire(sqlite3 *database, const struct job *job, bool *is_current, struct error *error)
{
    if (!database_run(database,
                      SQL("DELETE FROM jobs WHERE session_id = ?1 AND NOT overtaken"
                          " AND ?2 = (SELECT fingerprint FROM sessions WHERE id = ?1)",
                          SQL_INTEGER(job->session_id), SQL_INTEGER(job->fingerprint)),
                      error)) {
        return false;
    }
    *is_current = sqlite3_changes(database) > 0;
    return *is_current || set_running(database, job, false, error);
}

static bool replace_result(sqlite3 *database, int64_t id, const struct stored_result *result,
                           struct error *error)
{
    bool succeeded =
        database_run(database,
                     SQL("REPLACE INTO results (session_id, json) VALUES (?1, ?2)", SQL_INTEGER(id),
                         SQL_TEXT(result->json)),
                     error) &&
        database_run(database, SQL("DELETE FROM evidence WHERE session_id = ?1", SQL_INTEGER(id)),
                     error);
    for (size_t i = 0; succeeded && i < result->evidence_count; i++) {
        const struct stored_evidence *evidence = &result->evidence[i];
        succeeded =
            database_run(database,
                         SQL("INSERT INTO evidence (session_id, key, json) VALUES (?1, ?2, ?3)",
                             SQL_INTEGER(id), SQL_TEXT(evidence->key), SQL_TEXT(evidence->json)),
                         error);
    }
    return succeeded;
}

static bool replace_photographs(sqlite3 *database, int64_t id, const struct stored_result *result,
                                struct error *error)
{
    bool succeeded = database_run(
        database, SQL("DELETE FROM photographs WHERE session_id = ?1", SQL_INTEGER(id)), error);
    for (size_t i = 0; succeeded && i < result->photograph_count; i++) {
        const struct stored_photograph *photo = &result->photographs[i];
        succeeded = database_run(
            database,
            SQL("REPLACE INTO photographs (session_id, file, fingerprint, width, height)"
                " VALUES (?1, ?2, ?3, ?4, ?5)",
                SQL_INTEGER(id), SQL_TEXT(photo->file), SQL_INTEGER(photo->fingerprint),
                SQL_INTEGER(photo->width), SQL_INTEGER(photo->height)),
            error);
    }
    return succeeded;
}

static bool summarise(sqlite3 *database, int64_t id, const char *json, struct error *error)
{
    return database_run(
        database,
        SQL("UPDATE sessions SET updated_at = " SQL_NOW ", version = ?3,"
            " verdict = ?2 ->> '$.verdict', display_name = ?2 ->> '$.display.name',"
            " simulated = (?2 ->> '$.simulated') IS 1,"
            " programs = (SELECT json_group_object(key,"
            "   json_object('verdict', value -> '$.verdict', 'tier', value -> '$.tier'))"
            "  FROM json_each(?2, '$.programs'))"
            " WHERE id = ?1",
            SQL_INTEGER(id), SQL_TEXT(json), SQL_TEXT(NITBENCH_VERSION)),
        error);
}

bool store_finish_job(struct store *store, const struct job *job,
                      const struct stored_result *result, struct error *error)
{
    sqlite3 *database = store->database;
    bool is_current = false;
    const bool succeeded =
        store_begin(store, error) && retire(database, job, &is_current, error) &&
        (!is_current || (replace_result(database, job->session_id, result, error) &&
                         replace_photographs(database, job->session_id, result, error) &&
                         summarise(database, job->session_id, result->json, error)));
    return store_end(store, succeeded, error);
}

/* Ends a job without a result, and records that with `update`. */
static bool give_up(struct store *store, const struct job *job, struct sql update,
                    struct error *error)
{
    bool is_current = false;
    const bool succeeded = store_begin(store, error) &&
                           retire(store->database, job, &is_current, error) &&
                           (!is_current || database_run(store->database, update, error));
    return store_end(store, succeeded, error);
}

bool store_fail_job(struct store *store, const struct job *job, const char *reason,
                    struct error *error)
{
    return give_up(store, job,
                   SQL("UPDATE sessions SET error = ?2, updated_at = " SQL_NOW " WHERE id = ?1",
                       SQL_INTEGER(job->session_id), SQL_TEXT(reason)),
                   error);
}

bool store_abandon_job(struct store *store, const struct job *job, struct error *error)
{
    return give_up(store, job,
                   SQL("UPDATE sessions SET folder_present = 0, version = NULL,"
                       " error = iif(verdict IS NULL, ?2, NULL) WHERE id = ?1",
                       SQL_INTEGER(job->session_id), SQL_TEXT(FOLDER_GONE)),
                   error);
}

bool store_postpone_job(struct store *store, const struct job *job, uint64_t fingerprint,
                        int64_t due_ms, struct error *error)
{
    const bool succeeded =
        store_begin(store, error) &&
        database_run(store->database,
                     SQL("UPDATE sessions SET fingerprint = ?2 WHERE id = ?1",
                         SQL_INTEGER(job->session_id), SQL_INTEGER(fingerprint)),
                     error) &&
        database_run(store->database,
                     SQL("UPDATE jobs SET running = 0, due_ms = ?2 WHERE session_id = ?1",
                         SQL_INTEGER(job->session_id), SQL_INTEGER(due_ms)),
                     error);
    return store_end(store, succeeded, error);
}
