#include "flicker/flicker.h"

#include "cli/commands.h"
#include "cli/limits_flag.h"
#include "cli/plot_flag.h"
#include "cli/profile_flag.h"
#include "cli/waveform_flags.h"
#include "report/flicker_report.h"
#include "session/calibrated.h"

static bool measure(const struct arguments *arguments, const struct calibration *profile,
                    struct flicker_result *result, struct findings *findings, struct error *error)
{
    struct waveform_flags flags;
    unsigned convention = FLICKER_JEITA;
    if (!waveform_flags_parse(arguments, &flags, error) ||
        !flag_choice(arguments, "convention", &convention, error)) {
        return false;
    }
    struct limits limits = {0};
    const struct flicker_options options = {.dark = flags.stated_dark,
                                            .convention = convention,
                                            .progress = flags.file.progress,
                                            .limits = &limits};
    const bool done = limits_flag_read(arguments, &limits, error) &&
                      calibrated_flicker(profile, arguments->inputs[0], &flags.file, &options,
                                         result, findings, error);
    limits_free(&limits);
    return done;
}

static int run(const struct arguments *arguments)
{
    struct flicker_result result = {0};
    struct findings findings = {0};
    struct error error;
    struct calibration profile;
    const bool done =
        plot_flag_check(arguments, false, &error) &&
        profile_flag_read(arguments, "profile", CALIBRATION_PHOTOSENSOR, &profile, &error) &&
        measure(arguments, &profile, &result, &findings, &error) &&
        PLOT_RESULT(arguments, TEST_FLICKER, flicker, result, &error);
    const int status =
        done ? OUTPUT_CALIBRATED_RESULT(arguments, flicker, &result, &findings, &profile)
             : output_error(&error);
    flicker_result_free(&result);
    findings_free(&findings);
    return status;
}

static const struct flag FLAGS[] = {
    /* The choices are in the order of enum flicker_convention. */
    {"convention", "jeita|vesa", "the scale of the level; vesa reads 3.01 dB higher, same verdict"},
    WAVEFORM_FLAGS,
    PROFILE_FLAG,
    LIMITS_FLAG,
    PLOT_FLAG,
    JSON_FLAG,
    {0},
};

static const char *const EXAMPLES[] = {
    "nitbench flicker static-60-center.wav --plot 60.png",
    "nitbench flicker daq.csv --channel 2 --dark 0.012 --json",
    "nitbench flicker samples.npy --sample-rate 50000 --convention vesa",
    "nitbench flicker daq.csv --profile diode.ini",
    NULL,
};

const struct command FLICKER_COMMAND = {
    .name = "flicker",
    .summary = "measure JEITA flicker, percent flicker, flicker index and PWM",
    .inputs = "FILE",
    .min_inputs = 1,
    .max_inputs = 1,
    .description = "Measures the flicker in a DC-coupled photosensor's recording of steady gray, "
                   "and judges its JEITA level against the -50 dB of the Adaptive-Sync Display "
                   "CTS. The verdict needs 20 s. Two cycles are enough for the dominant frequency, "
                   "percent flicker, flicker index, IEEE 1789 class and SVM.",
    .flags = FLAGS,
    .examples = EXAMPLES,
    .run = run,
};
