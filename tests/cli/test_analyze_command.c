#include <jansson.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/text_file.h"
#include "report/json_read.h"
#include "support/captures.h"
#include "support/check.h"
#include "support/program.h"
#include "support/scratch.h"

#define AT(name) scratch_path(name).string
#define MAX_BYTES (1 << 20)

/* Frees `run`, and gives what it printed, which lives until the next call. */
static const char *expect(int status, struct run run)
{
    static struct text printed;
    text_free(&printed);
    text_append(&printed, "%s%s", text_string(&run.out), text_string(&run.err));
    if (run.status != status) {
        check_fail(text_string(&printed), __FILE__, __LINE__);
    }
    run_free(&run);
    return text_string(&printed);
}

/* Lives until the next call. */
static const char *file_text(const char *name)
{
    static struct text text;
    struct error error;
    text_free(&text);
    assert_succeeds(text_file_read(AT(name), MAX_BYTES, &text, &error), &error);
    return text_string(&text);
}

static bool exists(const char *name)
{
    return access(AT(name), F_OK) == 0;
}

static bool is_skipped(struct run run)
{
    return strstr(expect(run.status, run), "skipped 1 of 1") != NULL;
}

#define RERUN(...) RUN_PROGRAM("analyze", AT("again/run"), "--out", AT("again/out"), __VA_ARGS__)

TEST(only_what_has_not_changed_is_skipped)
{
    scratch_write_text("again/run/session.ini", "[display]\nname = First\n");
    struct run first = RERUN("--json");
    struct run second = RERUN("--json");
    assert_string_equal(text_string(&first.out), text_string(&second.out));
    assert_false(is_skipped(first));
    assert_true(is_skipped(second));
    assert_contains(expect(3, RERUN("--jobs", "1")), "Display First");
    assert_false(is_skipped(RERUN("--force")));

    scratch_write_text("again/run/session.ini", "[display]\nname = Second\n");
    assert_contains(expect(3, RERUN("--json")), "Second");
    assert_int_equal(unlink(AT("again/out/run/report.pdf")), 0);
    scratch_write_text("again/out/run/.nitbench-1-1.part", "left by a run that was killed");
    assert_false(is_skipped(RERUN("--json")));
    assert_true(exists("again/out/run/report.pdf"));
    assert_false(exists("again/out/run/.nitbench-1-1.part"));

    assert_false(is_skipped(RERUN("--programs", "clearmr")));
    assert_false(is_skipped(RERUN("--programs", "clearmr:7000")));
    assert_false(is_skipped(RERUN("--cts", "1.0")));
    scratch_write_text("again/limits.ini", "[flicker]\nlimit_db = -52\n");
    assert_false(is_skipped(RERUN("--limits", AT("again/limits.ini"))));
    assert_true(is_skipped(RERUN("--limits", AT("again/limits.ini"))));
    scratch_write_text("again/limits.ini", "[flicker]\nlimit_db = -53\n");
    assert_false(is_skipped(RERUN("--limits", AT("again/limits.ini"))));
}

TEST(namesakes_keep_their_places_and_a_users_folder_is_left_alone)
{
    scratch_write_text("twins/a/run/session.ini", "[display]\nname = Alpha\n");
    scratch_write_text("twins/b/run/session.ini", "[display]\nname = Beta\n");
    scratch_write_text("twins/out/run-2/report.html", "mine");
    expect(3,
           RUN_PROGRAM("analyze", AT("twins/a/run"), AT("twins/b/run"), "--out", AT("twins/out")));
    expect(3, RUN_PROGRAM("analyze", AT("twins/b/run"), "--out", AT("twins/out"), "--force"));
    assert_contains(file_text("twins/out/run/result.json"), "Alpha");
    assert_string_equal(file_text("twins/out/run-2/report.html"), "mine");
    assert_contains(file_text("twins/out/run-3/result.json"), "Beta");
}

TEST(nothing_is_written_into_a_capture_folder)
{
    scratch_write_text("inside/run/session.ini", "");
    assert_int_equal(symlink("run", AT("inside/link")), 0);
    const char *const outs[] = {"", "run", "run/out/deeper", "link/out", "absent/../run/out"};
    for (size_t i = 0; i < sizeof outs / sizeof *outs; i++) {
        struct path out;
        struct error error;
        assert_succeeds(path_join(&out, AT("inside"), outs[i], &error), &error);
        assert_contains(expect(2, RUN_PROGRAM("analyze", AT("inside/run"), "--out", out.string)),
                        "never written to");
    }
    assert_string_equal(expect(0, RUN_TOOL("ls", "-A", AT("inside/run"))), "session.ini\n");
}

TEST(a_bad_folder_stops_no_other)
{
    write_flicker_capture("mixed/flickers/flicker/static-60-center.wav", -40);
    struct run run = RUN_PROGRAM("analyze", AT("mixed/absent"), AT("mixed/flickers"), "--out",
                                 AT("mixed/out"), "--json");
    json_t *json = json_loads(text_string(&run.out), 0, NULL);
    assert_string_equal(json_string_at(json, "verdict"), "fail");
    assert_int_equal(json_array_size(json_object_get(json, "sessions")), 1);
    assert_int_equal(json_array_size(json_object_get(json, "errors")), 1);
    json_decref(json);
    assert_contains(expect(2, run), "absent: No such file");
    assert_contains(file_text("mixed/out/summary.csv"), "absent,error,");
    assert_contains(file_text("mixed/out/summary.csv"), "\nflickers,fail,");
    assert_contains(file_text("mixed/out/flickers/junit.xml"), "<failure");
}

TEST(many_folders_come_in_their_order_whatever_the_threads)
{
    write_flicker_capture("order/0/flicker/static-60-center.wav", -60);
    const char *const script = "cd \"$1\" && mkdir -p $(seq 40) && "
                               "\"$NITBENCH\" analyze $(seq 0 40) --jobs $2 --json";
    struct run one = RUN_TOOL("sh", "-c", script, "sh", AT("order"), "1");
    json_t *json = json_loads(text_string(&one.out), 0, NULL);
    const json_t *sessions = json_object_get(json, "sessions");
    assert_int_equal(json_array_size(sessions), 41);
    for (size_t i = 0; i < json_array_size(sessions); i++) {
        assert_int_equal(strtol(json_string_at(json_array_get(sessions, i), "name"), NULL, 10), i);
    }
    json_decref(json);
    assert_string_equal(expect(3, RUN_TOOL("sh", "-c", script, "sh", AT("order"), "3")),
                        text_string(&one.out));
    run_free(&one);
}

TEST(names_stay_text_for_independent_readers)
{
    scratch_write_text("text/=1+1 <&\"\x01\xFF/session.ini",
                       "[display]\nname = @SUM(A1), \"27\"\n");
    expect(3, RUN_PROGRAM("analyze", AT("text/=1+1 <&\"\x01\xFF"), "--out", AT("text/out")));
    const char *const script = "import csv, glob, os, sys, xml.etree.ElementTree as xml\n"
                               "os.chdir(sys.argv[1])\n"
                               "row, = csv.DictReader(open('summary.csv', encoding='utf-8-sig'))\n"
                               "print(row['display'], row['name'][:5], "
                               "xml.parse(glob.glob('*/junit.xml')[0]).getroot().get('name'))\n";
    assert_string_equal(expect(0, RUN_TOOL("/usr/bin/python3", "-c", script, AT("text/out"))),
                        "'@SUM(A1), \"27\" '=1+1 =1+1 <&\"??\n");
}

TEST(two_modes_get_one_joint_report)
{
    scratch_write_text("dual/uhd/session.ini", "[display]\nwidth = 3840\nheight = 2160\n");
    scratch_write_text("dual/fhd/session.ini", "[display]\nwidth = 1920\nheight = 1080\n");
    assert_contains(expect(2, RUN_PROGRAM("analyze", AT("dual/uhd"), "--dual-mode")),
                    "exactly two");
    assert_contains(expect(3, RUN_PROGRAM("analyze", AT("dual/uhd"), AT("dual/fhd"), "--dual-mode",
                                          "--out", AT("dual/out"), "--json")),
                    "\"dual_mode\": {");
    assert_true(exists("dual/out/dual-mode/report.html"));
    assert_true(exists("dual/out/dual-mode/report.pdf"));
    assert_contains(expect(3, RUN_PROGRAM("merge", AT("dual/out"))), "2 folders");
}

/* The commands of docs/batch.md. --plain keeps the user's own profile, and so other hosts, out. */
TEST(gnu_parallel_and_merge_give_one_summary)
{
    write_flicker_capture("farm/archive/2025/panel 1/flicker/static-60-center.wav", -40);
    scratch_write_text("farm/archive/2026/panel 1/session.ini", "");
    scratch_write_text("farm/archive/2026/panel 2/session.ini", "");
    const char *const script =
        "cd \"$1\" && export HOME=$PWD && parallel --plain -j 3 -q \"$NITBENCH\" analyze {} "
        "--jobs 1 --out \"$2\" ::: archive/*/*; \"$NITBENCH\" merge $3 --out all";
    const char *const counts = "3 folders: 0 pass, 1 fail, 2 inconclusive\n";
    assert_contains(expect(1, RUN_TOOL("sh", "-c", script, "sh", AT("farm"), "one", "one")),
                    counts);
    assert_contains(file_text("farm/all/summary.csv"), "one/panel 1-2,");
    assert_contains(expect(1, RUN_TOOL("sh", "-c", script, "sh", AT("farm"), "part-{%}", "part-*")),
                    counts);

    assert_int_equal(unlink(AT("farm/one/panel 2/.nitbench-stamp.json")), 0);
    assert_contains(expect(2, RUN_PROGRAM("merge", AT("farm/one"))), "did not finish");
    assert_contains(expect(2, RUN_PROGRAM("merge", AT("farm/archive"))), "holds no NAME/result");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_what_has_not_changed_is_skipped),
        cmocka_unit_test(namesakes_keep_their_places_and_a_users_folder_is_left_alone),
        cmocka_unit_test(nothing_is_written_into_a_capture_folder),
        cmocka_unit_test(a_bad_folder_stops_no_other),
        cmocka_unit_test(many_folders_come_in_their_order_whatever_the_threads),
        cmocka_unit_test(names_stay_text_for_independent_readers),
        cmocka_unit_test(two_modes_get_one_joint_report),
        cmocka_unit_test(gnu_parallel_and_merge_give_one_summary),
    };
    return RUN_TESTS(tests);
}
