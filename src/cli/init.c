#include "bench/new_folder.h"
#include "cli/commands.h"
#include "cli/output.h"
#include "cli/progress_bar.h"
#include "cli/session_flags.h"

static int run(const struct arguments *arguments)
{
    struct error error;
    struct session_options options;
    struct limits limits = {0};
    struct text checklist = {0};
    bool done = session_flags_parse(arguments, &options, &limits, &error);
    options.progress = progress_bar();
    done = done && new_folder_prepare(arguments->inputs[0], &options, &checklist, &error);
    const int status = done ? output_text(&checklist, VERDICT_NONE) : output_error(&error);
    text_free(&checklist);
    limits_free(&limits);
    return status;
}

const struct command INIT_COMMAND = {
    .name = "init",
    .summary = "start a capture folder, with a checklist of what to capture",
    .inputs = "DIR",
    .min_inputs = 1,
    .max_inputs = 1,
    .description =
        "Makes a folder for each test, a session.ini to fill in, and " CHECKLIST_NAME
        ". On a folder that has captures already it only brings the checklist up to date.",
    .flags = (const struct flag[]){SESSION_FLAGS, {0}},
    .examples =
        (const char *const[]){
            "nitbench init panel-7",
            "nitbench init panel-7 --programs adaptivesync:144,displayhdr:600",
            NULL,
        },
    .run = run,
};
