#include "jitter/jitter.h"
#include "cli/commands.h"
#include "cli/limits_flag.h"
#include "cli/output.h"
#include "cli/photo_flags.h"
#include "cli/progress_bar.h"
#include "formats/photo_file.h"
#include "report/jitter_report.h"
#include "session/recorded.h"

/* One name is enough to give the rate, but two must agree. */
static bool share_rate(const struct arguments *arguments, struct photo_context *pair,
                       struct error *error)
{
    if (!flag_is_given(arguments, "rate") && fabs(pair[0].rate_hz - pair[1].rate_hz) > 0) {
        return FAIL(error,
                    "%s is named for %g Hz and %s for %g Hz; give two photographs of one rate, or "
                    "add --rate HZ",
                    arguments->inputs[0], pair[0].rate_hz, arguments->inputs[1], pair[1].rate_hz);
    }
    pair[0].rate_hz = pair[1].rate_hz = fmax(pair[0].rate_hz, pair[1].rate_hz);
    return true;
}

static bool read_contexts(const struct arguments *arguments, struct photo_context *contexts,
                          struct error *error)
{
    bool done = true;
    for (size_t i = 0; done && i < arguments->input_count; i++) {
        done = photo_context_for_jitter(arguments->inputs[i], &contexts[i], error);
    }
    done = done && (arguments->input_count == 1 || share_rate(arguments, contexts, error));
    for (size_t i = 0; done && i < arguments->input_count; i++) {
        done = photo_flags_apply(arguments, &contexts[i], error);
    }
    return done && jitter_check_rate(contexts[0].rate_hz, error);
}

static bool read_photo(const char *path, const struct corners *corners, struct photo *photo,
                       struct error *error)
{
    if (!photo_file_read(path, progress_bar(), photo, error)) {
        return false;
    }
    if (corners && !corners_check(corners, photo->width, photo->height, error)) {
        error_prefix(error, "%s", path);
        return false;
    }
    return true;
}

static bool measure_files(const struct arguments *arguments, const struct limits *limits,
                          struct jitter_result *result, struct findings *findings,
                          struct error *error)
{
    struct photo_context contexts[JITTER_MAX_PHOTOS] = {0};
    struct photo photos[JITTER_MAX_PHOTOS] = {0};
    bool done = read_contexts(arguments, contexts, error);
    struct jitter_options options = {
        .rate_hz = contexts[0].rate_hz, .progress = progress_bar(), .limits = limits};
    for (size_t i = 0; done && i < arguments->input_count; i++) {
        options.corners[i] = contexts[i].has_corners ? &contexts[i].corners : NULL;
        done = recorded_remark(arguments->inputs[i], findings, error) &&
               read_photo(arguments->inputs[i], options.corners[i], &photos[i], error);
    }
    done =
        done && jitter_measure(photos, arguments->input_count, &options, result, findings, error);
    for (size_t i = 0; i < JITTER_MAX_PHOTOS; i++) {
        photo_free(&photos[i]);
    }
    return done;
}

static int run(const struct arguments *arguments)
{
    const char *plot = flag_text(arguments, "plot", NULL);
    struct jitter_result result = {0};
    struct findings findings = {0};
    struct limits limits;
    struct error error;
    const bool done = limits_flag_read(arguments, &limits, &error) &&
                      measure_files(arguments, &limits, &result, &findings, &error) &&
                      (!plot || jitter_plot(plot, &result, &findings, &error));
    const int status =
        done ? OUTPUT_RESULT(arguments, jitter, &result, &findings) : output_error(&error);
    jitter_result_free(&result);
    findings_free(&findings);
    limits_free(&limits);
    return status;
}

const struct command JITTER_COMMAND = {
    .name = "jitter",
    .summary = "judge frame-to-frame jitter from photographs",
    .inputs = "PHOTO [PHOTO]",
    .min_inputs = 1,
    .max_inputs = JITTER_MAX_PHOTOS,
    .description =
        "Finds the screen in a one-second photograph of the test tool's moving box, removes its "
        "shading, and judges the range of the cells' codes against Table 9-1 (Adaptive-Sync "
        "Display CTS 9). Two photographs are also compared cell by cell, as in revision 1.1. "
        "Reads JPEG, PNG, TIFF and camera RAW; shoot RAW for a result near the limit.",
    .flags =
        (const struct flag[]){
            {"rate", "HZ",
             "the video's frame rate, from 23.976 to 60 (default: from the file's name)"},
            PHOTO_FLAGS,
            LIMITS_FLAG,
            JSON_FLAG,
            {0},
        },
    .examples =
        (const char *const[]){
            "nitbench jitter IMG_0042.JPG --rate 24",
            "nitbench jitter 59.94-a.dng 59.94-b.dng --json",
            "nitbench jitter 48.jpg --corners 610,520,5400,480,5430,3190,590,3220 --plot 48.png",
            NULL,
        },
    .run = run,
};
