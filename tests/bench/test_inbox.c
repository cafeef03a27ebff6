#include "bench/inbox.h"

#include "support/check.h"
#include "support/scratch.h"

static void assert_sessions(const char *inbox, const char *expected)
{
    struct strings paths = {0};
    struct error error;
    assert_succeeds(inbox_list_sessions(scratch_path(inbox).string,
                                        scratch_path("inbox/data").string, &paths, &error),
                    &error);
    struct text names = {0};
    for (size_t i = 0; i < paths.count; i++) {
        text_append(&names, "%s;", path_base_name(paths.items[i]));
    }
    assert_string_equal(text_string(&names), expected);
    text_free(&names);
    strings_free(&paths);
}

TEST(each_visible_subfolder_but_the_data_folder_is_a_session)
{
    scratch_write_text("inbox/b/g2g/loop.csv", "");
    scratch_write_text("inbox/a panel/notes.txt", "");
    scratch_write_text("inbox/.Trash/g2g/loop.csv", "");
    scratch_write_text("inbox/data/nitbench.db", "");
    scratch_write_text("inbox/readme.txt", "");
    assert_sessions("inbox", "a panel;b;");
}

TEST(a_capture_folder_is_a_session_itself)
{
    scratch_write_text("panel/G2G/loop.csv", "");
    scratch_write_text("panel/notes/day-1.txt", "");
    assert_sessions("panel", "panel;");
    scratch_write_text("panel/second unit/session.ini", "");
    assert_sessions("panel", "panel;second unit;");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_visible_subfolder_but_the_data_folder_is_a_session),
        cmocka_unit_test(a_capture_folder_is_a_session_itself),
    };
    return RUN_TESTS(tests);
}
