#include "cli/commands.h"
#include "cli/output.h"
#include "report/cmr_setup_report.h"

/* Far beyond any real bench; they only catch a slip of the keyboard. */
#define MAX_HZ 1e4
#define MAX_RESOLUTION_PX 100000
#define MAX_DIAGONAL_IN 1e3
#define MAX_SENSOR_PX_PER_CM 1e5
#define MAX_CAMERA_FPS 1e8

static bool parse_bench(const struct arguments *arguments, struct cmr_bench *bench,
                        struct error *error)
{
    static const char *const REQUIRED[] = {"hz", "hres", "vres"};
    for (size_t i = 0; i < sizeof REQUIRED / sizeof *REQUIRED; i++) {
        if (!flag_is_given(arguments, REQUIRED[i])) {
            return FAIL(error,
                        "--%s is missing: the speeds need the display's --hz, --hres and --vres",
                        REQUIRED[i]);
        }
    }
    *bench = (struct cmr_bench){
        .diagonal_in = NAN, .sensor_px_per_cm = NAN, .camera_fps = CLEARMR_CAMERA_FPS};
    return flag_number(arguments, "hz", 1, MAX_HZ, &bench->hz, error) &&
           flag_count(arguments, "hres", MAX_RESOLUTION_PX, &bench->hres, error) &&
           flag_count(arguments, "vres", MAX_RESOLUTION_PX, &bench->vres, error) &&
           flag_number(arguments, "diagonal", 0.1, MAX_DIAGONAL_IN, &bench->diagonal_in, error) &&
           flag_number(arguments, "sensor_density", 1, MAX_SENSOR_PX_PER_CM,
                       &bench->sensor_px_per_cm, error) &&
           flag_number(arguments, "camera_fps", bench->hz, MAX_CAMERA_FPS, &bench->camera_fps,
                       error);
}

static int run(const struct arguments *arguments)
{
    struct cmr_bench bench;
    struct error error;
    if (!parse_bench(arguments, &bench, &error)) {
        return output_error(&error);
    }
    struct cmr_plan plan;
    cmr_plan_for(&bench, &plan);
    if (flag_is_given(arguments, "json")) {
        return output_json(cmr_plan_to_json(&plan), VERDICT_NONE);
    }
    struct text text = {0};
    cmr_plan_to_text(&plan, &text);
    return output_text(&text, VERDICT_NONE);
}

const struct command CMR_SETUP_COMMAND = {
    .name = "cmr-setup",
    .summary = "plan a ClearMR run: speeds, magnification and recordings",
    .inputs = "",
    .description =
        "Gives the pattern speeds in pixels per frame (PPF), the camera's magnification, the "
        "frames to save, and the names of the recordings that `nitbench cmr` needs for a verdict.",
    .flags =
        (const struct flag[]){
            {"hz", "HZ", "the display's highest refresh rate (required)"},
            {"hres", "PIXELS", "its native width (required)"},
            {"vres", "PIXELS", "its native height (required)"},
            {"diagonal", "INCHES", "its diagonal, for the magnification"},
            {"sensor_density", "N", "sensor pixels in a cm: 10000 over their size in microns"},
            {"camera_fps", "FPS", "the camera's frame rate (default 10000)"},
            JSON_FLAG,
            {0},
        },
    .examples =
        (const char *const[]){
            "nitbench cmr-setup --hz 144 --hres 2560 --vres 1440",
            "nitbench cmr-setup --hz 239.76 --hres 1920 --vres 1080 --diagonal 27 --sensor_density "
            "500",
            NULL,
        },
    .run = run,
};
