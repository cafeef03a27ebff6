#include "hdr/basic.h"
#include "cli/commands.h"
#include "cli/profile_flag.h"
#include "formats/readings_file.h"
#include "report/basic_report.h"
#include "session/calibrated.h"

static bool measure_file(const char *path, const struct calibration *profile,
                         struct basic_result *result, struct findings *findings,
                         struct error *error)
{
    struct readings readings;
    if (!readings_file_read(path, &readings, error)) {
        return false;
    }
    bool done = calibrated_readings(profile, path, &readings, findings, error);
    if (done && !basic_measure(&readings, profile, result, findings, error)) {
        error_prefix(error, "%s", path);
        done = false;
    }
    readings_free(&readings);
    return done;
}

static int run(const struct arguments *arguments)
{
    struct calibration profile;
    struct basic_result result = {0};
    struct findings findings = {0};
    struct error error;
    const bool done =
        profile_flag_read(arguments, "profile", CALIBRATION_COLORIMETER, &profile, &error) &&
        measure_file(arguments->inputs[0], &profile, &result, &findings, &error);
    const int status =
        done ? OUTPUT_CALIBRATED_RESULT(arguments, basic, &result, &findings, &profile)
             : output_error(&error);
    basic_result_free(&result);
    findings_free(&findings);
    return status;
}

const struct command BASIC_COMMAND = {
    .name = "basic",
    .summary = "white, black, contrast, primaries, gamma and uniformity",
    .inputs = "FILE",
    .min_inputs = 1,
    .max_inputs = 1,
    .description =
        "Works out the basic measurements of NISTIR 6161 from a table of colorimeter readings, "
        "with "
        "the columns test, item and X, Y, Z or x, y, Y. The tests are white, black, red, green, "
        "blue, gray (the item is its level), uniformity_white and uniformity_black (the item is "
        "the point, 1 to 5 or 1 to 9). Any may be left out. Repeat a row to get its uncertainty.",
    .flags = (const struct flag[]){PROFILE_FLAG, JSON_FLAG, {0}},
    .examples =
        (const char *const[]){
            "nitbench basic readings.csv",
            "nitbench basic readings.csv --profile colorimeter.ini --json",
            NULL,
        },
    .run = run,
};
