#include "base/output_file.h"

#include "base/input_file.h"
#include "support/check.h"
#include "support/scratch.h"

#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static void assert_holds(const char *path, const char *text)
{
    struct error error;
    struct input_file file;
    assert_succeeds(input_file_open(path, &file, &error), &error);
    assert_int_equal(file.size, strlen(text));
    assert_true(input_file_holds(&file, 0, text, strlen(text)));
    input_file_close(&file);
}

TEST(a_file_is_created_and_replaced_with_nothing_left_over)
{
    struct error error;
    const struct path path = scratch_path("plain/größe 1.txt");
    assert_succeeds(output_file_check(path.string, &error), &error);
    assert_int_not_equal(access(path.string, F_OK), 0);
    assert_succeeds(output_file_write(path.string, "the first", 9, &error), &error);
    assert_holds(path.string, "the first");
    assert_succeeds(output_file_write(path.string, "next", 4, &error), &error);
    assert_holds(path.string, "next");
    assert_int_equal(unlink(path.string), 0);
    assert_int_equal(rmdir(scratch_path("plain").string), 0);
}

TEST(a_link_and_the_permissions_are_kept)
{
    struct error error;
    const struct path file = scratch_write_text("linked/file", "old");
    const struct path link = scratch_path("linked/link");
    assert_int_equal(chmod(file.string, 0640), 0);
    assert_int_equal(symlink("file", link.string), 0);
    assert_succeeds(output_file_write(link.string, "new", 3, &error), &error);
    assert_holds(file.string, "new");
    struct stat status;
    assert_int_equal(stat(file.string, &status), 0);
    assert_int_equal(status.st_mode & ACCESSPERMS, 0640);
}

TEST(an_input_is_known_under_another_name)
{
    struct error error;
    const struct path input = scratch_write_text("inputs/a.png", "a");
    const struct path other = scratch_write_text("inputs/b.png", "a");
    assert_succeeds(output_file_check_is_not(other.string, input.string, &error), &error);
    assert_false(
        output_file_check_is_not(scratch_path("inputs/./a.png").string, input.string, &error));
    assert_contains(error.message, "is an input");
}

static void assert_refused(const char *path, const char *cause)
{
    struct error error;
    assert_false(output_file_check(path, &error));
    assert_contains(error.message, cause);
    assert_false(output_file_write(path, "x", 1, &error));
    assert_contains(error.message, path);
    assert_contains(error.message, cause);
}

TEST(a_bad_path_is_refused_with_its_cause)
{
    struct error error;
    const struct path pipe = scratch_path("bad/pipe");
    const struct path folder = scratch_path("bad");
    struct path lost;
    assert_int_equal(mkfifo(pipe.string, 0600), 0);
    assert_succeeds(path_join(&lost, folder.string, "absent/plot.png", &error), &error);
    assert_refused(pipe.string, "a pipe");
    assert_refused(folder.string, "is a folder");
    assert_refused(lost.string, "folder does not exist");
    assert_refused("", "empty");
}

TEST(a_write_that_stops_half_way_leaves_the_old_file)
{
    const struct path path = scratch_write_text("short/file", "old");
    struct rlimit usual;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &usual), 0);
    signal(SIGXFSZ, SIG_IGN);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, usual.rlim_max}), 0);
    struct error error;
    const bool written = output_file_write(path.string, "far too long", 12, &error);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &usual), 0);
    assert_false(written);
    assert_contains(error.message, "cannot be written");
    assert_holds(path.string, "old");
    assert_int_equal(unlink(path.string), 0);
    assert_int_equal(rmdir(scratch_path("short").string), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_file_is_created_and_replaced_with_nothing_left_over),
        cmocka_unit_test(a_link_and_the_permissions_are_kept),
        cmocka_unit_test(an_input_is_known_under_another_name),
        cmocka_unit_test(a_bad_path_is_refused_with_its_cause),
        cmocka_unit_test(a_write_that_stops_half_way_leaves_the_old_file),
    };
    return RUN_TESTS(tests);
}
