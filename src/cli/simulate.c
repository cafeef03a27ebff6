#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/output.h"
#include "cli/progress_bar.h"
#include "report/json.h"
#include "sim/capture_folder.h"

/* Simulated files must never lie among real captures. */
static bool check_is_empty(const char *path, struct error *error)
{
    if (!path[0]) {
        return FAIL(error, "the folder's name is empty");
    }
    DIR *folder = opendir(path);
    if (!folder) {
        return errno == ENOENT || FAIL_ERRNO(error, path);
    }
    const struct dirent *entry = readdir(folder);
    while (entry && (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0)) {
        entry = readdir(folder);
    }
    const bool is_empty = entry == NULL;
    closedir(folder);
    return is_empty || FAIL(error, "%s: is not empty; name a new or an empty folder", path);
}

static int print_json(const char *folder, const struct rig *rig)
{
    json_t *result = json_result(VERDICT_NONE, &(struct findings){0});
    json_put(&result, "simulated", json_true());
    json_put(&result, "preset", json_text(rig->preset->name));
    json_put(&result, "seed", json_integer(rig->seed));
    json_put(&result, "folder", json_text(folder));
    return output_json(result, VERDICT_NONE);
}

static int run(const struct arguments *arguments)
{
    const char *folder = arguments->inputs[1];
    struct rig rig = {.seed = RIG_USUAL_SEED};
    struct error error;
    if (!preset_find(arguments->inputs[0], &rig.preset, &error) ||
        !flag_count(arguments, "seed", INT_MAX, &rig.seed, &error) ||
        !check_is_empty(folder, &error) ||
        !capture_folder_write(folder, &rig, progress_bar(), &error)) {
        return output_error(&error);
    }
    if (flag_is_given(arguments, "json")) {
        return print_json(folder, &rig);
    }
    struct text out = {0};
    text_append(&out,
                "Wrote simulated captures of %s to %s.\nMeasure them with: nitbench analyze %s\n",
                rig.preset->name, folder, folder);
    return output_text(&out, VERDICT_NONE);
}

const struct command SIMULATE_COMMAND = {
    .name = "simulate",
    .summary = "write a complete capture folder of a simulated display",
    .inputs = "PRESET DIR",
    .min_inputs = 2,
    .max_inputs = 2,
    .description = "Runs every test on the virtual bench, and writes the captures to DIR, which "
                   "must be new or "
                   "empty. The folder is labelled as simulated. The presets: "
                   "good-ips passes all four programs. "
                   "overdriven-ips fails the gray-to-gray excursions and ClearMR's overshoot. "
                   "flickering-va fails flicker, the gray-to-gray average, jitter and frame drop. "
                   "oled, with refresh dips and a limiter, passes all four, at True Black 500. "
                   "mini-led, with PWM and local dimming, passes all four, at DisplayHDR 1000.",
    .flags =
        (const struct flag[]){
            {"seed", "N", "chooses the noise; the same seed gives the same files (default 1)"},
            JSON_FLAG,
            {0},
        },
    .examples =
        (const char *const[]){
            "nitbench simulate good-ips good && nitbench analyze good",
            "nitbench simulate flickering-va va --seed 7",
            NULL,
        },
    .run = run,
};
