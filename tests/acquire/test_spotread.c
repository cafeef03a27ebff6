/* PATH is one scratch folder, where spotread is the stand-in, so the real one is out of reach. */
#include <errno.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "acquire/drivers.h"
#include "support/check.h"
#include "support/program.h"
#include "support/scratch.h"

static const struct colorimeter_operations *meters;
static void *meter;
static struct identity identity;
static struct xyz color;
static struct error error;

static void prepare(const char *fault)
{
    char stand_in[1024];
    const char *source = getenv("NITBENCH_SOURCE");
    require(source);
    text_format(stand_in, sizeof stand_in, "%s/tests/emulators/spotread", source);
    require(symlink(stand_in, scratch_path("bin/spotread").string) == 0 || errno == EEXIST);
    scratch_write_text("dev/bus/usb/001/001", "");
    setenv("PATH", scratch_path("bin").string, 1);
    unsetenv("NITBENCH_SPOTREAD");
    unsetenv("ARGYLL_EXCLUDE_SERIAL_SCAN");
    setenv("NITBENCH_SPOTREAD_DEV", scratch_path("dev").string, 1);
    setenv("STAND_IN_LOG", scratch_write_text("log", "").string, 1);
    setenv("STAND_IN_FAULT", fault, 1);
}

static bool open_meter(const char *text)
{
    struct uri uri;
    const struct driver *driver = NULL;
    assert_succeeds(drivers_find(text, &uri, &driver, &error), &error);
    meters = driver->colorimeter;
    return meters->open(&uri, NULL, &meter, &identity, &error);
}

static bool read_color(const struct progress *progress)
{
    return meters->read(meter, &(struct stimulus){0}, &color, progress, &error);
}

static void assert_logged(const char *part)
{
    const struct path log = scratch_path("log");
    struct run run = RUN_TOOL("/bin/cat", log.string);
    assert_contains(text_string(&run.out), part);
    run_free(&run);
}

/* Neither a running one nor a zombie. */
static void assert_no_child(void)
{
    assert_int_equal(waitpid(-1, NULL, WNOHANG), -1);
}

static void close_meter(void)
{
    meters->close(meter);
    assert_no_child();
}

static void assert_refused(const char *uri, const char *reason)
{
    assert_false(open_meter(uri));
    assert_contains(error.message, reason);
    assert_no_child();
}

TEST(one_process_gives_every_reading)
{
    prepare("");
    assert_succeeds(open_meter("spotread:"), &error);
    assert_string_equal(identity.model, "Datacolor Spyder5");
    assert_string_equal(identity.serial, "0123");
    for (int i = 1; i <= 3; i++) {
        assert_succeeds(read_color(NULL), &error);
        assert_near(color.X, 95.046875, 1e-12);
        assert_near(color.Y, i + 0.5, 1e-12);
        assert_near(color.Z, -0.00125, 1e-12);
    }
    close_meter();
    assert_logged("arguments -v -e -x -N -c 1\npipes 1\n");
}

TEST(options_are_passed_and_serial_ports_and_hidden_corrections_are_kept_out)
{
    prepare("");
    scratch_write_text("dev/ttyUSB3", "");
    scratch_write_text("dev/ttyS0", "");
    setenv("ARGYLL_EXCLUDE_SERIAL_SCAN", "/dev/mine", 1);
    setenv("ARGYLL_COLMTER_COR_MATRIX", "a.ccmx", 1);
    setenv("ARGYLL_COLMTER_CAL_SPEC_SET", "a.ccss", 1);
    const struct path spectra = scratch_write_text(
        "a $b;.ccss", "CCSS\nNUMBER_OF_FIELDS 1\nBEGIN_DATA_FORMAT\nSPEC_380\nEND_DATA_FORMAT\n"
                      "NUMBER_OF_SETS 1\nBEGIN_DATA\n1\nEND_DATA\n");
    char uri[256];
    text_format(uri, sizeof uri, "spotread:2?display=r&refresh=59.94&ccss=%s", spectra.string);
    assert_succeeds(open_meter(uri), &error);
    close_meter();
    assert_logged("-c 2 -y r -Y r -Y R:59.94 -X /");
    assert_logged("/a $b;.ccss\n");
    assert_logged("excluded /dev/mine,/dev/ttyUSB3,/dev/ttyS0\ncorrections ''\n");
}

TEST(a_uri_names_no_program_and_no_flag)
{
    prepare("");
    assert_refused("spotread:/bin/true", "from 1 to 40");
    assert_refused("spotread:41", "from 1 to 40");
    assert_refused("spotread:-1", "from 1 to 40");
    assert_refused("spotread:?program=/bin/true", "no option 'program'");
    assert_refused("spotread:?display=-O", "one letter or digit");
    assert_refused("spotread:?refresh=fast", "not a number");
    assert_refused("spotread:?ccss=-v.ccss", "full path");
    assert_refused("spotread:?ccss=/a.ccmx", "calibration profile");
}

TEST(it_is_not_started_without_usb_or_a_program)
{
    prepare("");
    setenv("NITBENCH_SPOTREAD_DEV", scratch_path("bin").string, 1);
    assert_refused("spotread:", "/dev/bus/usb is missing or empty");
    setenv("PATH", scratch_path("dev").string, 1);
    assert_refused("spotread:", "install ArgyllCMS");
    setenv("NITBENCH_SPOTREAD", "spotread", 1);
    assert_refused("spotread:", "not the full path");

    prepare("absent");
    setenv("PATH", "", 1);
    setenv("NITBENCH_SPOTREAD", scratch_path("bin/spotread").string, 1);
    assert_refused("spotread:", "found no such meter");
}

TEST(only_zeroing_answers_a_request_for_darkness)
{
    const char *const faults[] = {"uncalibrated", "expired"};
    for (size_t i = 0; i < 2; i++) {
        prepare(faults[i]);
        assert_succeeds(open_meter("spotread:"), &error);
        assert_false(read_color(NULL));
        assert_false(read_color(NULL));
        assert_contains(error.message, "cover it and zero it");
        assert_succeeds(meters->zero(meter, NULL, &error), &error);
        assert_succeeds(meters->zero(meter, NULL, &error), &error);
        assert_succeeds(read_color(NULL), &error);
        assert_near(color.Y, 1.5, 1e-12);
        close_meter();
        assert_logged("key ' '\nkey 'k'\nkey ' '\nkey ' '\n");
    }
}

TEST(zeroing_fails_in_light_and_is_no_other_calibration)
{
    const char *const cases[][2] = {{"uncovered", "Too much light"}, {"refresh", "refresh=HZ"}};
    for (size_t i = 0; i < 2; i++) {
        prepare(cases[i][0]);
        assert_succeeds(open_meter("spotread:"), &error);
        assert_false(meters->zero(meter, NULL, &error));
        assert_contains(error.message, cases[i][1]);
        close_meter();
    }
}

TEST(a_fault_is_explained_and_the_next_reading_works)
{
    const char *const cases[][2] = {
        {"misread", "misread (Too bright)'"},
        {"unplugged", "communication problem"},
        {"garbled", "reading is garbled"},
        {"babble", "no prompt"},
        {"binary", "not text"},
        {"death", "signal 9"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        prepare(cases[i][0]);
        assert_succeeds(open_meter("spotread:"), &error);
        assert_false(read_color(NULL));
        assert_contains(error.message, cases[i][1]);
        assert_no_child();
        prepare("");
        assert_succeeds(read_color(NULL), &error);
        close_meter();
    }
}

TEST(a_silent_one_is_killed_at_a_time_out_or_a_cancel)
{
    prepare("mute");
    assert_refused("spotread:?timeout=0.05", "in vain for spotread to start");

    prepare("silent");
    const atomic_bool cancelled = true;
    assert_succeeds(open_meter("spotread:"), &error);
    assert_false(read_color(&(struct progress){.cancelled = &cancelled}));
    assert_string_equal(error.message, "cancelled");
    assert_no_child();
    close_meter();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_process_gives_every_reading),
        cmocka_unit_test(options_are_passed_and_serial_ports_and_hidden_corrections_are_kept_out),
        cmocka_unit_test(a_uri_names_no_program_and_no_flag),
        cmocka_unit_test(it_is_not_started_without_usb_or_a_program),
        cmocka_unit_test(only_zeroing_answers_a_request_for_darkness),
        cmocka_unit_test(zeroing_fails_in_light_and_is_no_other_calibration),
        cmocka_unit_test(a_fault_is_explained_and_the_next_reading_works),
        cmocka_unit_test(a_silent_one_is_killed_at_a_time_out_or_a_cancel),
    };
    return RUN_TESTS(tests);
}
