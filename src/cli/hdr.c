#include "cli/commands.h"
#include "cli/limits_flag.h"
#include "cli/output.h"
#include "cli/plot_flag.h"
#include "cli/profile_flag.h"
#include "cli/progress_bar.h"
#include "cli/waveform_flags.h"
#include "report/hdr_report.h"
#include "session/edid_input.h"
#include "session/hdr_input.h"

#define TIER_NAMES "400, 500, 600, 1000, 1400, tb400, tb500, tb600 or tb1000"

/* What the request points to. */
struct inputs {
    struct edid edid;
    struct limits limits;
    struct calibration colorimeter;
    struct calibration sensor;
};

static bool read_tier(const struct arguments *arguments, struct hdr_request *request,
                      struct error *error)
{
    const char *name = flag_text(arguments, "tier", NULL);
    request->tier = name ? hdr_tier_named(name) : NULL;
    return !name || request->tier || FAIL(error, "--tier: \"%s\" is not " TIER_NAMES, name);
}

static bool read_request(const struct arguments *arguments, struct inputs *inputs,
                         struct hdr_request *request, struct findings *findings,
                         struct error *error)
{
    unsigned revision = HDR_CTS_DEFAULT;
    struct waveform_flags flags;
    if (!flag_choice(arguments, "cts", &revision, error) ||
        !waveform_flags_parse(arguments, &flags, error)) {
        return false;
    }
    const char *edid = flag_text(arguments, "edid", NULL);
    *request = (struct hdr_request){.revision = revision,
                                    .edid = edid ? &inputs->edid : NULL,
                                    .limits = &inputs->limits,
                                    .bit_depth = flag_text(arguments, "bit-depth", NULL),
                                    .rise_file = flags.file,
                                    .colorimeter = &inputs->colorimeter,
                                    .sensor = &inputs->sensor,
                                    .dark = flag_is_given(arguments, "dark") ? flags.dark : NAN,
                                    .progress = progress_bar()};
    return read_tier(arguments, request, error) &&
           limits_flag_read(arguments, &inputs->limits, error) &&
           profile_flag_read(arguments, "profile", CALIBRATION_COLORIMETER, &inputs->colorimeter,
                             error) &&
           profile_flag_read(arguments, "sensor-profile", CALIBRATION_PHOTOSENSOR, &inputs->sensor,
                             error) &&
           (!edid || edid_read(edid, &inputs->edid, findings, error));
}

static int run(const struct arguments *arguments)
{
    struct inputs inputs = {0};
    struct hdr_request request;
    struct hdr_result result = {0};
    struct findings findings = {0};
    struct error error;
    const bool done =
        plot_flag_check(arguments, false, &error) &&
        read_request(arguments, &inputs, &request, &findings, &error) &&
        hdr_measure_path(arguments->inputs[0], &request, &result, NULL, &findings, &error) &&
        PLOT_RESULT(arguments, TEST_HDR, hdr, result, &error);
    const int status =
        done ? OUTPUT_RESULT(arguments, hdr, &result, &findings) : output_error(&error);
    hdr_result_free(&result);
    findings_free(&findings);
    limits_free(&inputs.limits);
    return status;
}

const struct command HDR_COMMAND = {
    .name = "hdr",
    .summary = "find the DisplayHDR tier from a colorimeter's readings",
    .inputs = "FILE|DIR",
    .min_inputs = 1,
    .max_inputs = 1,
    .description =
        "Judges a run against every tier of DisplayHDR, and gives the highest reached and what "
        "falls short of the next. DIR holds readings.csv and the photodiode's rise.wav; FILE is "
        "the table alone. Its columns are test, item, and X, Y, Z or x, y, Y, with time_s and the "
        "10-bit PQ codes r, g, b where they apply. The tests, with their items: patch, flash, "
        "long; corner, checker50, checker5, checker, contrast, sdr_mode, hdr_mode (white, black); "
        "primaries_patch, primaries_full (red, green, blue); tracking; color (the set's white); "
        "crush (0, 0.05, 0.1, 0.3, 0.5); subtitle (on, off); bit_depth (the answer).",
    .flags =
        (const struct flag[]){
            {"cts", HDR_CTS_CHOICES, "the revision of the standard (default 1.2)"},
            {"tier", "TIER", "judge this one: " TIER_NAMES},
            {"edid", "FILE", "also check what the EDID claims; a connector's name will do"},
            {"bit-depth", "ANSWER", "record what the operator saw on the ramps, such as 10"},
            LIMITS_FLAG,
            {"profile", "FILE", "the colorimeter's calibration profile"},
            {"sensor-profile", "FILE",
             "the photodiode's, for the rise time, as are the next three"},
            WAVEFORM_FLAGS,
            PLOT_FLAG,
            JSON_FLAG,
            {0},
        },
    .examples =
        (const char *const[]){
            "nitbench hdr monitor/hdr --plot hdr.pdf",
            "nitbench hdr monitor/hdr --tier tb400 --edid monitor/edid.bin --bit-depth 10",
            "nitbench hdr readings.csv --cts 1.1 --json",
            NULL,
        },
    .run = run,
};
