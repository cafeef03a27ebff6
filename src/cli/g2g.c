#include "cli/commands.h"
#include "cli/limits_flag.h"
#include "cli/plot_flag.h"
#include "cli/profile_flag.h"
#include "cli/waveform_flags.h"
#include "formats/blur_params.h"
#include "report/g2g_report.h"
#include "session/cmr_estimate.h"
#include "session/g2g_input.h"

/* Leaves `mode` zeroed if no estimate is asked for. */
static bool parse_mode(const struct arguments *arguments, struct cmr_mode *mode,
                       struct error *error)
{
    const struct blur_param_kind *kinds = BLUR_PARAM_KINDS;
    *mode = (struct cmr_mode){0};
    if (!flag_number(arguments, "hz", kinds[BLUR_HZ].least, kinds[BLUR_HZ].greatest, &mode->hz,
                     error) ||
        !flag_count(arguments, "hres", (unsigned)kinds[BLUR_HRES].greatest, &mode->hres, error) ||
        !flag_count(arguments, "vres", (unsigned)kinds[BLUR_VRES].greatest, &mode->vres, error)) {
        return false;
    }
    const bool has_rate = mode->hz > 0;
    return (has_rate == (mode->hres > 0) && has_rate == (mode->vres > 0)) ||
           FAIL(error, "a ClearMR estimate needs all of --hz, --hres and --vres");
}

static bool measure(const struct arguments *arguments, const struct calibration *profile,
                    struct g2g_result *result, struct findings *findings, struct error *error)
{
    struct waveform_flags flags;
    unsigned revision = CTS_DEFAULT;
    if (!waveform_flags_parse(arguments, &flags, error) ||
        !flag_choice(arguments, "cts", &revision, error)) {
        return false;
    }
    struct limits limits = {0};
    const struct g2g_options options = {
        .revision = revision,
        .high_luminance = flag_is_given(arguments, "high-luminance"),
        .dark = flags.stated_dark,
        .limits = &limits,
        .progress = flags.file.progress,
    };
    const bool done = limits_flag_read(arguments, &limits, error) &&
                      g2g_measure_calibrated(profile, arguments->inputs[0], &flags.file, &options,
                                             result, NULL, findings, error);
    limits_free(&limits);
    return done;
}

static int run(const struct arguments *arguments)
{
    struct g2g_result result = {0};
    struct findings findings = {0};
    struct cmr_mode mode;
    struct cmr_estimate estimate = {0};
    struct error error;
    struct calibration profile;
    int status;
    if (!parse_mode(arguments, &mode, &error) || !plot_flag_check(arguments, false, &error) ||
        !profile_flag_read(arguments, "profile", CALIBRATION_PHOTOSENSOR, &profile, &error) ||
        !measure(arguments, &profile, &result, &findings, &error) ||
        (mode.hz > 0 &&
         !cmr_estimate_from_g2g(&result, mode.hz, mode.hres, mode.vres, &estimate, &error)) ||
        !PLOT_RESULT(arguments, TEST_G2G, g2g, result, &error)) {
        status = output_error(&error);
    } else if (flag_is_given(arguments, "json")) {
        json_t *object = g2g_to_json(&result, &findings);
        g2g_put_estimate(&object, &estimate);
        status = output_json(calibration_named_in(object, &profile), result.verdict);
    } else {
        struct text out = {0};
        calibration_label_text(&profile, &out);
        g2g_to_text(&result, &estimate, &findings, &out);
        status = output_text(&out, result.verdict);
    }
    g2g_result_free(&result);
    findings_free(&findings);
    return status;
}

static const struct flag FLAGS[] = {
    {"cts", CTS_CHOICES, "the revision: 1.0 has five levels, and 1.1, the default, has nine"},
    {"high-luminance", NULL, "white was set to 185 cd/m², as for a panel of 1000 cd/m² or more"},
    {"hz", "HZ", "the refresh rate during the capture, for a ClearMR estimate"},
    {"hres", "PIXELS", "the display's width, for a ClearMR estimate"},
    {"vres", "PIXELS", "the display's height, for a ClearMR estimate"},
    WAVEFORM_FLAGS,
    PROFILE_FLAG,
    LIMITS_FLAG,
    PLOT_FLAG,
    JSON_FLAG,
    {0},
};

static const char *const EXAMPLES[] = {
    "nitbench g2g loop.wav --plot loop.png",
    "nitbench g2g pairs/ --cts 1.0 --json",
    "nitbench g2g daq.csv --channel 2 --high-luminance",
    "nitbench g2g loop.wav --hz 240 --hres 2560 --vres 1440",
    "nitbench g2g 001-RAW-OSRTT.csv",
    NULL,
};

const struct command G2G_COMMAND = {
    .name = "g2g",
    .summary = "measure gray-to-gray response times and overshoot",
    .inputs = "FILE|DIR",
    .min_inputs = 1,
    .max_inputs = 1,
    .description =
        "Measures the 10 to 90 % time and the overshoot of each gray-to-gray transition, "
        "and judges them against the Adaptive-Sync Display CTS. It takes a photosensor's "
        "recording of at least ten loops of the test tool, a folder of recordings of "
        "pairs that are named as in 63-191.wav, or OSRTT raw files. Given the refresh rate and the "
        "resolution, it also estimates the ClearMR score and tier.",
    .flags = FLAGS,
    .examples = EXAMPLES,
    .run = run,
};
