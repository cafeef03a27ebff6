#include "bench/fingerprint.h"

#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/check.h"
#include "support/scratch.h"

/* Since the last call. */
static bool has_changed(const char *folder)
{
    static uint64_t last;
    const uint64_t before = last;
    last = folder_fingerprint(scratch_path(folder).string);
    return last != before;
}

TEST(it_follows_names_sizes_and_dates)
{
    const struct path file = scratch_write_text("run/Flicker/a.csv", "1");
    assert_true(has_changed("run"));
    assert_false(has_changed("run"));
    scratch_write_text("run/Flicker/a.csv", "12");
    assert_true(has_changed("run"));
    const struct timespec long_ago[2] = {{.tv_sec = 1000}, {.tv_sec = 1000}};
    assert_int_equal(utimensat(AT_FDCWD, file.string, long_ago, 0), 0);
    assert_true(has_changed("run"));
    const struct path moved = scratch_path("run/Flicker/deeper/a.csv");
    assert_int_equal(rename(file.string, moved.string), 0);
    assert_true(has_changed("run"));
    assert_int_equal(remove(moved.string), 0);
    assert_true(has_changed("run"));
}

TEST(hidden_files_and_a_growing_log_do_not_count)
{
    scratch_write_text("logged/room.log", "21.5");
    has_changed("logged");
    scratch_write_text("logged/room.log", "21.5 21.6");
    scratch_write_text("logged/g2g/.loop.wav.part", "RIFF");
    assert_false(has_changed("logged"));
}

TEST(a_file_anywhere_may_be_a_capture_or_a_profile)
{
    scratch_write_text("untidy/DCIM/IMG_0001.JPG", "1");
    scratch_write_text("untidy/meter.ccmx", "1");
    has_changed("untidy");
    scratch_write_text("untidy/DCIM/IMG_0001.JPG", "12");
    assert_true(has_changed("untidy"));
    scratch_write_text("untidy/meter.ccmx", "12");
    assert_true(has_changed("untidy"));
}

TEST(a_loop_of_links_ends)
{
    scratch_write_text("loop/g2g/a.csv", "1");
    assert_int_equal(symlink("..", scratch_path("loop/g2g/up").string), 0);
    assert_true(has_changed("loop"));
    assert_false(has_changed("loop"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_follows_names_sizes_and_dates),
        cmocka_unit_test(hidden_files_and_a_growing_log_do_not_count),
        cmocka_unit_test(a_file_anywhere_may_be_a_capture_or_a_profile),
        cmocka_unit_test(a_loop_of_links_ends),
    };
    return RUN_TESTS(tests);
}
