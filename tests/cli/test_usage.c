#include <string.h>

#include "base/version.h"
#include "support/captures.h"
#include "support/check.h"
#include "support/program.h"
#include "support/scratch.h"

static void assert_refused(struct run run, const char *cause)
{
    assert_int_equal(run.status, 2);
    assert_int_equal(run.out.length, 0);
    assert_contains(text_string(&run.err), cause);
    run_free(&run);
}

static void assert_answers(struct run run, int status, const char *part)
{
    assert_int_equal(run.status, status);
    assert_contains(text_string(&run.out), part);
    assert_int_equal(run.err.length, 0);
    run_free(&run);
}

TEST(every_listed_command_has_help_with_examples)
{
    struct run overview = RUN_PROGRAM("--help");
    const char *line = strstr(text_string(&overview.out), "Commands\n");
    require(line);
    size_t commands = 0;
    for (line = strchr(line, '\n') + 1; *line == ' '; line = strchr(line, '\n') + 1) {
        char name[32];
        char example[64];
        text_format(name, sizeof name, "%.*s", (int)strcspn(line + 2, " "), line + 2);
        text_format(example, sizeof example, "Examples\n  nitbench %s", name);
        assert_answers(RUN_PROGRAM(name, "--help"), 0, example);
        commands++;
    }
    assert_true(commands >= 3);
    run_free(&overview);
}

TEST(the_version_is_the_projects)
{
    assert_answers(RUN_PROGRAM("--version"), 0, "nitbench " NITBENCH_VERSION "\n");
}

TEST(wrong_usage_names_its_cause)
{
    assert_refused(RUN_PROGRAM("flickr"), "'flickr'");
    assert_refused(RUN_PROGRAM("flicker"), "needs FILE");
    assert_refused(RUN_PROGRAM("flicker", "a.wav", "b.wav"), "'b.wav'");
    assert_refused(RUN_PROGRAM("flicker", "a.wav", "--colour"), "--colour");
    assert_refused(RUN_PROGRAM("flicker", "a.wav", "--chan", "2"), "no flag --chan");
    assert_refused(RUN_PROGRAM("flicker", "a.wav", "-x"), "-x");
    assert_refused(RUN_PROGRAM("flicker", "a.wav", "--dark"), "--dark needs a value");
    assert_refused(RUN_PROGRAM("flicker", "a.wav", "--dark", "3 mV"), "'3 mV'");
    assert_refused(RUN_PROGRAM("flicker", "a.wav", "--channel=1.5"), "whole number");
    assert_refused(RUN_PROGRAM("analyze", ".", "--cts", "2"), "1.0|1.1");
    assert_refused(RUN_PROGRAM("analyze", "no such folder"), "no such folder");
}

TEST(a_plot_never_replaces_its_photograph)
{
    const struct path photo = scratch_write_text("24.png", "a photograph");
    assert_refused(RUN_PROGRAM("jitter", photo.string, "--plot", photo.string), "24.png");
    assert_refused(RUN_PROGRAM("framedrop", photo.string, "--plot", "plot.gif"), "plot.gif");
    assert_refused(RUN_PROGRAM("framedrop", scratch_write_text("IMG_7.jpg", "").string), "--rate");
}

TEST(the_exit_status_follows_the_verdict)
{
    const struct path good = write_flicker_capture("good/flicker/sine-center.wav", -65);
    const struct path bad = write_flicker_capture("bad/flicker/sine-center.wav", -40);
    assert_answers(RUN_PROGRAM("flicker", good.string, "--dark", "-0.001"), 0, "Verdict: PASS");
    assert_answers(RUN_PROGRAM("flicker", "--json", bad.string), 1, "\"verdict\": \"fail\"");
    assert_answers(RUN_PROGRAM("analyze", scratch_path("good").string), 3, "flicker/zigzag-center");
    assert_answers(RUN_PROGRAM("analyze", scratch_path("good").string, scratch_path("bad").string),
                   1, "over the limit");
}

TEST(the_thread_count_changes_no_byte)
{
    write_flicker_capture("run/flicker/sine-center.wav", -55);
    write_flicker_capture("run/flicker/square-center.wav", -45);
    write_vrr_capture("run/vrr/sdr.wav", true);
    struct run one = RUN_PROGRAM("analyze", scratch_path("run").string, "--json", "--jobs", "1");
    struct run four = RUN_PROGRAM("analyze", scratch_path("run").string, "--json", "--jobs", "4");
    assert_contains(text_string(&one.out), "vrr/sdr");
    assert_string_equal(text_string(&one.out), text_string(&four.out));
    run_free(&one);
    run_free(&four);
}

TEST(a_name_cannot_command_the_terminal)
{
    scratch_write_text("odd/\033[2Jnotes.txt", "");
    assert_answers(RUN_PROGRAM("analyze", scratch_path("odd").string), 3, "?[2Jnotes.txt");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_listed_command_has_help_with_examples),
        cmocka_unit_test(the_version_is_the_projects),
        cmocka_unit_test(wrong_usage_names_its_cause),
        cmocka_unit_test(a_plot_never_replaces_its_photograph),
        cmocka_unit_test(the_exit_status_follows_the_verdict),
        cmocka_unit_test(the_thread_count_changes_no_byte),
        cmocka_unit_test(a_name_cannot_command_the_terminal),
    };
    return RUN_TESTS(tests);
}
