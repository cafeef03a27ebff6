#include "jitter/vrr.h"
#include "cli/commands.h"
#include "cli/output.h"
#include "cli/progress_bar.h"
#include "cli/waveform_flags.h"
#include "report/vrr_report.h"

static bool measure_file(const struct arguments *arguments, struct vrr_result *result,
                         struct findings *findings, struct error *error)
{
    const char *path = arguments->inputs[0];
    struct waveform_flags flags;
    struct waveform light;
    if (!waveform_flags_parse(arguments, &flags, error) ||
        !waveform_file_read(path, &flags.file, &light, error)) {
        return false;
    }
    const struct vrr_options options = {.dark = flags.dark, .progress = progress_bar()};
    const bool done = vrr_measure(&light, &options, result, findings, error);
    if (!done) {
        error_prefix(error, "%s", path);
    }
    waveform_free(&light);
    return done;
}

static int run(const struct arguments *arguments)
{
    struct vrr_result result = {0};
    struct findings findings = {0};
    struct error error;
    const bool done = measure_file(arguments, &result, &findings, &error);
    const int status =
        done ? OUTPUT_RESULT(arguments, vrr, &result, &findings) : output_error(&error);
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
    .flags = (const struct flag[]){WAVEFORM_FLAGS, JSON_FLAG, {0}},
    .examples =
        (const char *const[]){
            "nitbench vrr sdr.wav",
            "nitbench vrr hdr.csv --channel 2 --json",
            "nitbench vrr sweep.npy --sample-rate 50000",
            NULL,
        },
    .run = run,
};
