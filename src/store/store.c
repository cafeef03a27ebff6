#include "store/store.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/path.h"
#include "store/connection.h"
#include "store/schema.h"

#define LOCK_FILE "nitbench.lock"

/* For someone who looks into the store with the sqlite3 shell. */
#define BUSY_TIMEOUT_MS 2000

/* The kernel drops the lock however the process ends, so none is ever stale. */
static bool lock_folder(struct store *store, const char *folder, struct error *error)
{
    struct path path;
    if (!path_join(&path, folder, LOCK_FILE, error)) {
        return false;
    }
    store->lock_file = open(path.string, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (store->lock_file >= 0 && flock(store->lock_file, LOCK_EX | LOCK_NB) == 0) {
        return true;
    }
    if (errno == EWOULDBLOCK) {
        return FAIL(error,
                    "%s: another nitbench is already using this data folder; stop it, or choose "
                    "another --data",
                    folder);
    }
    return FAIL_ERRNO(error, path.string);
}

static bool open_database(struct store *store, const char *folder, struct error *error)
{
    struct path path;
    if (!path_join(&path, folder, STORE_FILE, error)) {
        return false;
    }
    if (sqlite3_open(path.string, &store->database) != SQLITE_OK) {
        return FAIL(error, "%s: %s", path.string, sqlite3_errmsg(store->database));
    }
    sqlite3_busy_timeout(store->database, BUSY_TIMEOUT_MS);
    return schema_prepare(store->database, error);
}

struct store *store_open(const char *data_folder, struct error *error)
{
    struct store *store = malloc(sizeof *store);
    if (!store) {
        error_set(error, "out of memory");
        return NULL;
    }
    *store = (struct store){.mutex = PTHREAD_MUTEX_INITIALIZER, .lock_file = -1};
    if (!path_make_folders(data_folder, error) || !lock_folder(store, data_folder, error) ||
        !open_database(store, data_folder, error)) {
        store_close(store);
        return NULL;
    }
    return store;
}

void store_close(struct store *store)
{
    if (!store) {
        return;
    }
    sqlite3_close(store->database);
    if (store->lock_file >= 0) {
        close(store->lock_file);
    }
    pthread_mutex_destroy(&store->mutex);
    free(store);
}

bool store_begin(struct store *store, struct error *error)
{
    pthread_mutex_lock(&store->mutex);
    return database_script(store->database, "BEGIN", error);
}

bool store_end(struct store *store, bool succeeded, struct error *error)
{
    const bool committed = database_end(store->database, succeeded, error);
    pthread_mutex_unlock(&store->mutex);
    return committed;
}

bool store_query(struct store *store, struct sql sql, sql_row_reader read, void *context,
                 struct error *error)
{
    pthread_mutex_lock(&store->mutex);
    const bool succeeded = database_query(store->database, sql, read, context, error);
    pthread_mutex_unlock(&store->mutex);
    return succeeded;
}
