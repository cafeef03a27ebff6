#include <gsl/gsl_errno.h>
#include <string.h>

#include "base/version.h"
#include "cli/commands.h"
#include "cli/help.h"
#include "cli/output.h"

/* clang-format off */
static const struct command *const COMMANDS[] = {
    &SERVE_COMMAND,
    &INIT_COMMAND,
    &ANALYZE_COMMAND,
    &COMPARE_COMMAND,
    &MERGE_COMMAND,
    &SIMULATE_COMMAND,
    &DEVICES_COMMAND,
    &CAPTURE_COMMAND,
    &READ_COMMAND,
    &INSPECT_COMMAND,
    &FLICKER_COMMAND,
    &VRR_COMMAND,
    &G2G_COMMAND,
    &JITTER_COMMAND,
    &FRAMEDROP_COMMAND,
    &CMR_COMMAND,
    &CMR_SETUP_COMMAND,
    &HDR_COMMAND,
    &BASIC_COMMAND,
    &EDID_COMMAND,
    &CALIBRATE_COMMAND,
    &LIMITS_COMMAND,
    NULL,
};
/* clang-format on */

static const struct command *find_command(const char *name)
{
    const struct command *const *command = COMMANDS;
    while (*command && strcmp((*command)->name, name) != 0) {
        command++;
    }
    return *command;
}

/* With no command, the overview. */
static int print_help(const struct command *command)
{
    struct text out = {0};
    if (command) {
        help_for_command(command, &out);
    } else {
        help_overview(COMMANDS, &out);
    }
    return output_text(&out, VERDICT_NONE);
}

static int print_version(void)
{
    struct text out = {0};
    text_append(&out, "nitbench %s\n", NITBENCH_VERSION);
    return output_text(&out, VERDICT_NONE);
}

static int run_command(int argc, char **argv)
{
    struct error error;
    const struct command *command = find_command(argv[0]);
    if (!command) {
        error_set(&error, "there is no command '%s'; see 'nitbench --help'", argv[0]);
        return output_error(&error);
    }
    struct arguments arguments;
    if (!arguments_parse(command, argc, argv, &arguments, &error)) {
        const struct error cause = error;
        error_set(&error, "%s; see 'nitbench %s --help'", cause.message, command->name);
        return output_error(&error);
    }
    return arguments.wants_help ? print_help(command) : command->run(&arguments);
}

/* The locale is never set, so numbers are read and written the same way everywhere. */
int main(int argc, char **argv)
{
    gsl_set_error_handler_off(); /* Its default aborts. */
    if (argc < 2) {
        print_help(NULL);
        return EXIT_ERROR;
    }
    if (strcmp(argv[1], "--version") == 0) {
        return print_version();
    }
    if (strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0 ||
        strcmp(argv[1], "help") == 0) {
        return print_help(argc > 2 ? find_command(argv[2]) : NULL);
    }
    return run_command(argc - 1, argv + 1);
}
