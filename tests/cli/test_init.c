#include <string.h>

#include "support/captures.h"
#include "support/check.h"
#include "support/program.h"
#include "support/scratch.h"

TEST(a_new_folder_is_read_back_and_its_checklist_shrinks)
{
    const struct path folder = scratch_path("new");
    struct run run = RUN_PROGRAM("init", folder.string, "--programs", "mediasync,displayhdr:600");
    assert_int_equal(run.status, 0);
    assert_contains(text_string(&run.out), "[ ] flicker/sine-center");
    assert_true(path_is_folder(scratch_path("new/hdr").string));
    assert_false(path_is_folder(scratch_path("new/cmr").string));
    run_free(&run);

    run = RUN_PROGRAM("analyze", folder.string, "--json");
    assert_int_equal(run.status, 3);
    assert_contains(text_string(&run.out), "\"tier_sought\": \"600\"");
    assert_null(strstr(text_string(&run.out), "unreadable"));
    run_free(&run);

    run = RUN_PROGRAM("init", folder.string, "--programs", "displayhdr:1400");
    assert_int_equal(run.status, 2);
    assert_contains(text_string(&run.err), "set `programs` there");
    run_free(&run);

    write_flicker_capture("new/flicker/sine-center.wav", -70);
    run = RUN_PROGRAM("init", folder.string);
    assert_contains(text_string(&run.out), "[ ] flicker/zigzag-center");
    assert_null(strstr(text_string(&run.out), "sine-center"));
    run_free(&run);
}

TEST(a_labs_own_checklist_is_not_replaced)
{
    scratch_write_text("own/checklist.txt", "Clean the screen.\n");
    struct run run = RUN_PROGRAM("init", scratch_path("own").string);
    assert_int_equal(run.status, 2);
    assert_contains(text_string(&run.err), "checklist.txt");
    run_free(&run);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_new_folder_is_read_back_and_its_checklist_shrinks),
        cmocka_unit_test(a_labs_own_checklist_is_not_replaced),
    };
    return RUN_TESTS(tests);
}
