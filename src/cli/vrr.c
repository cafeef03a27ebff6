#include "jitter/vrr.h"
#include "cli/commands.h"
#include "cli/plot_flag.h"
#include "cli/profile_flag.h"
#include "cli/waveform_flags.h"
#include "report/vrr_report.h"
#include "session/calibrated.h"

static bool measure(const struct arguments *arguments, const struct calibration *profile,
                    struct vrr_result *result, struct findings *findings, struct error *error)
{
    struct waveform_flags flags;
    if (!waveform_flags_parse(arguments, &flags, error)) {
        return false;
    }
    const struct vrr_options options = {.dark = flags.stated_dark, .progress = flags.file.progress};
    return calibrated_vrr(profile, arguments->inputs[0], &flags.file, &options, result, findings,
                          error);
}

static int run(const struct arguments *arguments)
{
    struct vrr_result result = {0};
    struct findings findings = {0};
    struct error error;
    struct calibration profile;
    const bool done =
        plot_flag_check(arguments, false, &error) &&
        profile_flag_read(arguments, "profile", CALIBRATION_PHOTOSENSOR, &profile, &error) &&
        measure(arguments, &profile, &result, &findings, &error) &&
        PLOT_RESULT(arguments, TEST_VRR, vrr, result, &error);
    const int status = done ? OUTPUT_CALIBRATED_RESULT(arguments, vrr, &result, &findings, &profile)
                            : output_error(&error);
    vrr_result_free(&result);
    findings_free(&findings);
    return status;
}

const struct command VRR_COMMAND = {
    .name = "vrr",
    .summary = "check from the light that the refresh rate really varies",
    .inputs = "FILE",
    .min_inputs = 1,
    .max_inputs = 1,
    .description =
        "Recovers each frame's duration from the mark that a refresh leaves in the light "
        "(Adaptive-Sync Display CTS 3.11.1; 10.2 for HDR). Durations that vary pass, and steady "
        "ones fail. Record 5 s or more of the test tool's square or sine sweep, at 20 kS/s or "
        "more.",
    .flags = (const struct flag[]){WAVEFORM_FLAGS, PROFILE_FLAG, PLOT_FLAG, JSON_FLAG, {0}},
    .examples =
        (const char *const[]){
            "nitbench vrr sdr.wav --plot sdr.svg",
            "nitbench vrr hdr.csv --channel 2 --json",
            "nitbench vrr sweep.npy --sample-rate 50000",
            NULL,
        },
    .run = run,
};
