#include "support/check.h"
#include "support/program.h"
#include "support/scratch.h"

#define SENSOR "virtual-sensor:good-ips"

/* Frees `run`. */
static void expect(struct run run, int status, const char *words)
{
    assert_contains(text_string(status == 2 ? &run.err : &run.out), words);
    assert_int_equal(run.status, status);
    run_free(&run);
}

TEST(devices_says_what_a_driver_was_tested_against)
{
    expect(RUN_PROGRAM("devices", SENSOR, "--json"), 0, "tested_against");
    expect(RUN_PROGRAM("devices", "nonesuch:"), 2, "there is no driver");
}

TEST(a_virtual_capture_is_labelled_wherever_it_is_analysed)
{
    const struct path folder = scratch_path("live");
    const struct path file = scratch_path("live/flicker/zigzag-center.wav");
    expect(RUN_PROGRAM("capture", SENSOR, folder.string, "dark"), 0, "Dark level");
    expect(RUN_PROGRAM("capture", SENSOR, folder.string, "flicker/zigzag-center", "--rate", "2000"),
           0, "flicker/zigzag-center.wav");
    expect(RUN_PROGRAM("flicker", file.string), 0, "The capture is simulated");
    expect(RUN_PROGRAM("analyze", folder.string), 3, "(simulated)");
    expect(RUN_PROGRAM("capture", SENSOR, folder.string, "jitter/24-a"), 2, "a still camera");
}

TEST(read_keeps_its_readings_only_under_a_name)
{
    const struct path folder = scratch_path("meter");
    const char *meter = "virtual-colorimeter:good-ips";
    expect(RUN_PROGRAM("read", meter, folder.string), 2, "name the test and the item");
    expect(RUN_PROGRAM("read", meter, folder.string, "corner/white"), 0, "hdr/readings.csv");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(devices_says_what_a_driver_was_tested_against),
        cmocka_unit_test(a_virtual_capture_is_labelled_wherever_it_is_analysed),
        cmocka_unit_test(read_keeps_its_readings_only_under_a_name),
    };
    return RUN_TESTS(tests);
}
