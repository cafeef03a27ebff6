#include "base/path.h"

#include <string.h>
#include <unistd.h>

#include "support/check.h"
#include "support/scratch.h"

TEST(names_are_split_at_the_last_slash_and_dot)
{
    assert_string_equal(path_base_name("a.b/static-23.976.WAV"), "static-23.976.WAV");
    assert_string_equal(path_extension("a.b/static-23.976.WAV"), "WAV");
    assert_string_equal(path_extension("a.b/notes"), "");
}

TEST(a_path_that_is_too_long_is_refused)
{
    char name[PATH_MAX] = {0};
    memset(name, 'x', sizeof name - 1);
    struct path path;
    struct error error;
    assert_false(path_join(&path, "folder", name, &error));
    assert_contains(error.message, "longer than");
}

TEST(a_tree_is_listed_in_order_without_hidden_files)
{
    scratch_write_text("tree/b/2.txt", "");
    scratch_write_text("tree/a.txt", "");
    scratch_write_text("tree/b/.hidden", "");
    scratch_write_text("tree/b/c/too-deep.txt", "");
    struct strings files = {0};
    struct error error;
    assert_succeeds(path_list_tree(scratch_path("tree").string, 1, 100, &files, &error), &error);
    require(files.count == 3);
    assert_string_equal(files.items[0], "a.txt");
    assert_string_equal(files.items[1], "b/2.txt");
    assert_string_equal(files.items[2], "b/c");
    strings_free(&files);
}

TEST(a_loop_of_links_ends_at_the_limit)
{
    assert_int_equal(symlink(".", scratch_path("loop/a").string), 0);
    assert_int_equal(symlink(".", scratch_path("loop/b").string), 0);
    struct strings files = {0};
    struct error error;
    assert_false(path_list_tree(scratch_path("loop").string, 30, 500, &files, &error));
    assert_contains(error.message, "too many files");
    strings_free(&files);
}

TEST(an_absent_folder_is_named)
{
    struct strings files = {0};
    struct error error;
    assert_false(path_list_tree(scratch_path("absent").string, 1, 100, &files, &error));
    assert_contains(error.message, "absent");
    strings_free(&files);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_are_split_at_the_last_slash_and_dot),
        cmocka_unit_test(a_path_that_is_too_long_is_refused),
        cmocka_unit_test(a_tree_is_listed_in_order_without_hidden_files),
        cmocka_unit_test(a_loop_of_links_ends_at_the_limit),
        cmocka_unit_test(an_absent_folder_is_named),
    };
    return RUN_TESTS(tests);
}
