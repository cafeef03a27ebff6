#include "store/store.h"

#include <stdio.h>

#include "store/connection.h"
#include "support/check.h"
#include "support/scratch.h"

#define MAX_FILE_BYTES 100000

static struct store *open_store(const char *folder)
{
    struct error error;
    struct store *store = store_open(scratch_path(folder).string, &error);
    assert_succeeds(store, &error);
    return store;
}

static void run_on_file(const char *file, const char *statements)
{
    sqlite3 *database = NULL;
    struct error error;
    assert_int_equal(sqlite3_open(scratch_path(file).string, &database), SQLITE_OK);
    assert_succeeds(database_script(database, statements, &error), &error);
    sqlite3_close(database);
}

static size_t read_file(const char *name, char *bytes)
{
    FILE *file = fopen(scratch_path(name).string, "rb");
    require(file);
    const size_t size = fread(bytes, 1, MAX_FILE_BYTES, file);
    fclose(file);
    assert_in_range(size, 1, MAX_FILE_BYTES - 1);
    return size;
}

static void assert_refused_untouched(const char *folder, const char *file, const char *words)
{
    static char before[MAX_FILE_BYTES];
    static char after[MAX_FILE_BYTES];
    const size_t size = read_file(file, before);
    struct error error;
    assert_null(store_open(scratch_path(folder).string, &error));
    assert_contains(error.message, file);
    assert_contains(error.message, words);
    assert_int_equal(read_file(file, after), size);
    assert_memory_equal(before, after, size);
}

static int64_t integer_of(struct store *store, const char *statement)
{
    int64_t value = -1;
    struct error error;
    assert_succeeds(database_integer(store->database, PLAIN_SQL(statement), &value, &error),
                    &error);
    return value;
}

TEST(it_logs_ahead_and_syncs_in_full_on_every_opening)
{
    for (int opening = 0; opening < 2; opening++) {
        struct store *store = open_store("absent/above/too");
        assert_int_equal(integer_of(store, "SELECT journal_mode = 'wal' FROM pragma_journal_mode"),
                         1);
        assert_int_equal(integer_of(store, "PRAGMA synchronous"), 2); /* FULL */
        assert_true(integer_of(store, "PRAGMA user_version") >= 1);
        store_close(store);
    }
}

TEST(a_second_daemon_is_refused_until_the_first_has_gone)
{
    struct store *first = open_store("shared");
    struct error error;
    assert_null(store_open(scratch_path("shared").string, &error));
    assert_contains(error.message, "another nitbench is already using");
    store_close(first);
    store_close(open_store("shared"));
}

TEST(a_newer_store_is_refused_untouched)
{
    store_close(open_store("newer"));
    run_on_file("newer/" STORE_FILE, "PRAGMA journal_mode = DELETE; PRAGMA user_version = 9999");
    assert_refused_untouched("newer", "newer/" STORE_FILE, "a newer nitbench");
}

TEST(what_is_no_store_is_refused_untouched)
{
    run_on_file("foreign/" STORE_FILE, "CREATE TABLE recipes (name)");
    assert_refused_untouched("foreign", "foreign/" STORE_FILE, "not a nitbench store");
    scratch_write_text("text/" STORE_FILE, "These are a few words, and no database at all.");
    assert_refused_untouched("text", "text/" STORE_FILE, "not a database");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_logs_ahead_and_syncs_in_full_on_every_opening),
        cmocka_unit_test(a_second_daemon_is_refused_until_the_first_has_gone),
        cmocka_unit_test(a_newer_store_is_refused_untouched),
        cmocka_unit_test(what_is_no_store_is_refused_untouched),
    };
    return RUN_TESTS(tests);
}
