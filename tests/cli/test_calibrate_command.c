#include "support/captures.h"
#include "support/check.h"
#include "support/program.h"
#include "support/scratch.h"

#define IDENTITY "--name", "Bench \"A\" # 2", "--serial", "7", "--date", "2001-01-01"

static void expect(struct run run, int status, const char *words)
{
    assert_contains(text_string(status == 2 ? &run.err : &run.out), words);
    assert_int_equal(run.status, status);
    run_free(&run);
}

TEST(readings_become_a_ccmx_and_then_a_profile)
{
    const struct path reference = scratch_write_text(
        "reference.csv",
        "item,X,Y,Z\nred,40,20,2\ngreen,36,72,12\nblue,18,8,96\nwhite,94,100,110\n");
    const struct path measured = scratch_write_text(
        "measured.csv", "item,X,Y,Z\nRed,20,10,1\nGreen,18,36,6\nBlue,9,4,48\nWhite,47,50,55\n");
    const struct path ccmx = scratch_path("meter.ccmx");
    const struct path profile = scratch_path("meter.ini");
    expect(RUN_PROGRAM("calibrate", "matrix", "--reference", reference.string, "--measured",
                       measured.string, "--out", measured.string),
           2, "measured.csv");
    expect(RUN_PROGRAM("calibrate", "matrix", "--reference", reference.string, "--measured",
                       measured.string, "--out", ccmx.string),
           0, "2.000000");
    expect(RUN_PROGRAM("calibrate", "show", ccmx.string), 0, "2.000000");
    expect(RUN_PROGRAM("calibrate", "profile", "--kind", "colorimeter", IDENTITY, "--ccmx",
                       ccmx.string, "--out", profile.string),
           0, "2.000000");
    expect(RUN_PROGRAM("calibrate", "show", profile.string), 0, "Bench \"A\" # 2\n");
    expect(RUN_PROGRAM("vrr", "any.wav", "--profile", profile.string), 2,
           "a photosensor's is needed");
    expect(RUN_PROGRAM("calibrate", "show", profile.string, "--dark", "1"), 2, "no flag --dark");
}

TEST(an_analysis_names_its_profile_and_says_that_it_is_overdue)
{
    const struct path profile = scratch_path("diode.ini");
    const struct path flicker = write_flicker_capture("flicker.wav", -60);
    expect(RUN_PROGRAM("calibrate", "profile", "--kind", "photosensor", IDENTITY, "--due",
                       "2002-01-01", "--unit", "FS", "--cd-m2-per-unit", "300", "--out",
                       profile.string),
           0, "300 cd/m² per FS");
    expect(RUN_PROGRAM("flicker", flicker.string, "--profile", profile.string), 0,
           "serial 7, of 2001-01-01");
    expect(RUN_PROGRAM("flicker", flicker.string, "--profile", profile.string, "--json"), 0,
           "\"overdue\"");
    expect(RUN_PROGRAM("flicker", flicker.string, "--json"), 0, "\"calibration\": null");
    expect(RUN_PROGRAM("vrr", write_vrr_capture("vrr.wav", true).string, "--profile",
                       profile.string, "--json"),
           0, "\"serial\": \"7\"");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(readings_become_a_ccmx_and_then_a_profile),
        cmocka_unit_test(an_analysis_names_its_profile_and_says_that_it_is_overdue),
    };
    return RUN_TESTS(tests);
}
