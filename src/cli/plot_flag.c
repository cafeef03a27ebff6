#include "cli/plot_flag.h"

#include "base/output_file.h"
#include "base/path.h"
#include "report/capture_report.h"
#include "report/charts/sheet.h"
#include "report/photo_plot.h"

#include <string.h>
#include <strings.h>
#include <unistd.h>

/* Room for a day's recordings, each a folder of frames. */
#define MAX_DEPTH 4
#define MAX_FILES 4000000

static const char *const TITLES[TEST_COUNT] = {
    [TEST_FLICKER] = "Flicker", [TEST_VRR] = "Variable refresh", [TEST_G2G] = "Gray to gray",
    [TEST_CMR] = "ClearMR",     [TEST_HDR] = "DisplayHDR",
};

static bool check_is_not_within(const char *plot, const char *folder, struct error *error)
{
    struct strings files = {0};
    bool ok = path_list_tree(folder, MAX_DEPTH, MAX_FILES, &files, error);
    for (size_t i = 0; ok && i < files.count; i++) {
        struct path path;
        ok = path_join(&path, folder, files.items[i], error) &&
             output_file_check_is_not(plot, path.string, error);
    }
    strings_free(&files);
    return ok;
}

/* Of what a folder holds, only a camera's frames can have the name of a plot. */
static bool check_is_not(const char *plot, const char *input, bool reads_frames,
                         struct error *error)
{
    const bool may_be_frame =
        reads_frames && strcasecmp(path_extension(plot), "png") == 0 && access(plot, F_OK) == 0;
    return may_be_frame && path_is_folder(input) ? check_is_not_within(plot, input, error)
                                                 : output_file_check_is_not(plot, input, error);
}

static bool names_an_input(const struct flag *flag)
{
    return flag->value && strcmp(flag->name, "plot") != 0 &&
           (strcmp(flag->value, "FILE") == 0 || strcmp(flag->value, "PATH") == 0);
}

bool plot_flag_check(const struct arguments *arguments, bool reads_frames, struct error *error)
{
    const char *plot = flag_text(arguments, "plot", NULL);
    if (plot == NULL) {
        return true;
    }
    bool ok = true;
    for (size_t i = 0; ok && i < arguments->input_count; i++) {
        ok = check_is_not(plot, arguments->inputs[i], reads_frames, error);
    }
    const struct flag *flags = arguments->command->flags;
    for (size_t i = 0; ok && flags[i].name; i++) {
        if (arguments->values[i] && names_an_input(&flags[i])) {
            ok = check_is_not(plot, arguments->values[i], reads_frames, error);
        }
    }
    return ok && photo_plot_check_path(plot, error);
}

bool plot_flag_write(const struct arguments *arguments, struct capture *capture,
                     struct error *error)
{
    const char *plot = flag_text(arguments, "plot", NULL);
    if (plot == NULL) {
        return true;
    }
    capture->is_measured = true;
    text_format(capture->id, sizeof capture->id, "%s", capture_test_name(capture->test));
    json_t *json = capture_to_json(capture);
    json_t *evidence = json_object();
    capture_put_evidence(capture, &evidence);
    char title[64];
    text_format(title, sizeof title, "%s: %s", TITLES[capture->test],
                capture->verdict == VERDICT_NONE ? "no verdict" : verdict_name(capture->verdict));
    struct charts charts = {0};
    const bool ok = ((json && evidence) || FAIL_MEMORY(error)) &&
                    charts_of(json, evidence, &charts, error) &&
                    chart_sheet_write(plot, title, arguments->inputs[0], &charts, error);
    charts_free(&charts);
    json_decref(evidence);
    json_decref(json);
    return ok;
}
