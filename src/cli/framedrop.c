#include "jitter/framedrop.h"
#include "cli/commands.h"
#include "cli/limits_flag.h"
#include "cli/output.h"
#include "cli/photo_flags.h"
#include "cli/progress_bar.h"
#include "formats/photo_file.h"
#include "report/framedrop_report.h"
#include "session/recorded.h"

static bool measure_file(const struct arguments *arguments, const struct limits *limits,
                         struct framedrop_result *result, struct findings *findings,
                         struct error *error)
{
    const char *path = arguments->inputs[0];
    struct photo_context context;
    struct photo photo;
    if (!photo_context_for_framedrop(path, &context, error) ||
        !photo_flags_apply(arguments, &context, error) || !recorded_remark(path, findings, error) ||
        !photo_file_read(path, progress_bar(), &photo, error)) {
        return false;
    }
    const struct framedrop_options options = {
        .rate_hz = context.rate_hz,
        .min_rate_hz = context.min_rate_hz,
        .random = context.random,
        .corners = context.has_corners ? &context.corners : NULL,
        .progress = progress_bar(),
        .limits = limits,
    };
    const bool done = framedrop_measure(&photo, &options, result, findings, error);
    photo_free(&photo);
    if (!done) {
        error_prefix(error, "%s", path);
        return false;
    }
    const char *plot_path = flag_text(arguments, "plot", NULL);
    return !plot_path || framedrop_plot(result, path, plot_path, error);
}

static int run(const struct arguments *arguments)
{
    struct framedrop_result result = {0};
    struct findings findings = {0};
    struct limits limits;
    struct error error;
    const bool done = limits_flag_read(arguments, &limits, &error) &&
                      measure_file(arguments, &limits, &result, &findings, &error);
    const int status =
        done ? OUTPUT_RESULT(arguments, framedrop, &result, &findings) : output_error(&error);
    framedrop_result_free(&result);
    findings_free(&findings);
    limits_free(&limits);
    return status;
}

const struct command FRAMEDROP_COMMAND = {
    .name = "framedrop",
    .summary = "find dropped frames in a photograph of the moving box",
    .inputs = "PHOTO",
    .min_inputs = 1,
    .max_inputs = 1,
    .description =
        "Compares each cell with the black bars beside it (Adaptive-Sync Display CTS 8). A cell "
        "that is no brighter is a dropped frame, unless the exposure began or ended there. Any "
        "drop fails. Photograph the test tool's frame-drop pattern from a tripod for 1 s at "
        "f/5.6, with an ISO speed of about four times the rate.",
    .flags =
        (const struct flag[]){
            {"rate", "HZ",
             "the display's maximum rate; by default from the file's name or the session"},
            {"random", NULL, "the pattern is the random one, between --min-rate and --rate"},
            {"min-rate", "HZ", "the display's minimum rate, for --random"},
            PHOTO_FLAGS,
            LIMITS_FLAG,
            JSON_FLAG,
            {0},
        },
    .examples =
        (const char *const[]){
            "nitbench framedrop max.jpg --rate 144 --plot max.png",
            "nitbench framedrop random.dng --random --min-rate 48 --rate 144",
            "nitbench framedrop 240Hz.jpg --corners 410,380,5590,352,5611,3270,402,3301 --json",
            NULL,
        },
    .run = run,
};
