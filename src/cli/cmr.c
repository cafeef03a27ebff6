#include "cli/commands.h"
#include "cli/limits_flag.h"
#include "cli/output.h"
#include "cli/plot_flag.h"
#include "cli/progress_bar.h"
#include "cli/stack_flags.h"
#include "report/cmr_report.h"
#include "session/cmr_input.h"

static bool read_override(const struct arguments *arguments, const struct blur_param_kind *kind,
                          double *value, struct error *error)
{
    if (!flag_number(arguments, kind->flag, kind->least, kind->greatest, value, error)) {
        return false;
    }
    return !kind->is_whole || *value == floor(*value) ||
           FAIL(error, "--%s: %g is not a whole number", kind->flag, *value);
}

static bool read_overrides(const struct arguments *arguments, const struct limits *limits,
                           struct cmr_overrides *overrides, struct error *error)
{
    *overrides = (struct cmr_overrides){
        .ignore_mag = flag_is_given(arguments, "ignore_mag"),
        .dark_frame = flag_text(arguments, "dark-frame", NULL),
        .limits = limits,
    };
    bool done = stack_flags_parse(arguments, &overrides->stack, error);
    for (enum blur_param param = 0; done && param < BLUR_PARAM_COUNT; param++) {
        done = read_override(arguments, &BLUR_PARAM_KINDS[param], &overrides->values[param], error);
    }
    return done;
}

static int run(const struct arguments *arguments)
{
    const char *out = flag_text(arguments, "out", NULL);
    struct cmr_overrides overrides;
    struct cmr_result result = {0};
    struct findings findings = {0};
    struct limits limits = {0};
    struct error error;
    const bool done = plot_flag_check(arguments, true, &error) &&
                      limits_flag_read(arguments, &limits, &error) &&
                      read_overrides(arguments, &limits, &overrides, &error) &&
                      cmr_measure_folder(arguments->inputs[0], &overrides, progress_bar(), &result,
                                         NULL, &findings, &error) &&
                      (!out || cmr_write_tables(out, &result, &error)) &&
                      PLOT_RESULT(arguments, TEST_CMR, cmr, result, &error);
    const int status =
        done ? OUTPUT_RESULT(arguments, cmr, &result, &findings) : output_error(&error);
    cmr_result_free(&result);
    findings_free(&findings);
    limits_free(&limits);
    return status;
}

const struct command CMR_COMMAND = {
    .name = "cmr",
    .summary = "score motion blur (ClearMR) from high-speed recordings",
    .inputs = "DIR",
    .min_inputs = 1,
    .max_inputs = 1,
    .description =
        "Pursues the moving edge through each recording in DIR, measures its blur profile, and "
        "gives the Clear Motion Ratio and its tier. The recordings and their parameters are those "
        "of DIR/profiles/blur_params.csv; with no table, the names (as in dut_240Hz_2ppf_0_255) "
        "and the camera's headers give what they can. A flag outranks them all. Reads Photron "
        "MRAW, Phantom CINE, TIFF and PNG sequences, multi-page TIFF and headerless raw.",
    .flags =
        (const struct flag[]){
            {"ppf", "N", "the pattern's speed, in pixels per frame"},
            {"hz", "HZ", "the display's refresh rate"},
            {"scale", "N", "the magnification: camera pixels per display pixel"},
            {"vres", "PIXELS", "the display's height"},
            {"hres", "PIXELS", "the display's width"},
            {"camera_fps", "FPS", "the rate of the saved frames"},
            {"sensor_density", "N", "the sensor's pixels per cm, to check the magnification"},
            {"diagonal", "INCHES", "the display's diagonal, for the same check"},
            {"ignore_mag", NULL, "accept a magnification under 85 % of the ideal"},
            {"dark-frame", "PATH", "subtract this recording or image, taken with the lens capped"},
            STACK_FLAGS,
            {"out", "DIR", "write each profile, and the detail and summary tables, as CSV"},
            LIMITS_FLAG,
            PLOT_FLAG,
            JSON_FLAG,
            {0},
        },
    .examples =
        (const char *const[]){
            "nitbench cmr day_01 --plot blur.pdf",
            "nitbench cmr day_01 --scale 13.8 --out day_01/results --json",
            "nitbench cmr cines --hz 239.76 --scale 13.5 --hres 1920 --vres 1080",
            NULL,
        },
    .run = run,
};
