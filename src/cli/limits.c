#include "cli/commands.h"
#include "cli/limits_flag.h"
#include "cli/output.h"
#include "report/limits_report.h"

static int print_list(const struct arguments *arguments, const struct limit_list *list)
{
    if (flag_is_given(arguments, "json")) {
        return output_json(limits_to_json(list), VERDICT_NONE);
    }
    struct text text = {0};
    limits_to_text(list, &text);
    return output_text(&text, VERDICT_NONE);
}

static int run(const struct arguments *arguments)
{
    struct limits limits;
    struct limit_list list = {0};
    struct error error;
    const bool done =
        limits_flag_read(arguments, &limits, &error) && limit_list_create(&list, &limits, &error);
    const int status = done ? print_list(arguments, &list) : output_error(&error);
    limit_list_free(&list);
    limits_free(&limits);
    return status;
}

const struct command LIMITS_COMMAND = {
    .name = "limits",
    .summary = "print every limit, as a file that a lab can change",
    .inputs = "",
    .description =
        "Prints the limits of every program and revision, and marks the provisional ones. Save "
        "the list, change what your lab needs, and give it to any judging command with --limits. "
        "With --limits this command checks such a file, and marks what it overrides.",
    .flags = (const struct flag[]){LIMITS_FLAG, JSON_FLAG, {0}},
    .examples =
        (const char *const[]){
            "nitbench limits > lab.ini",
            "nitbench limits --limits lab.ini | grep OVERRIDDEN",
            NULL,
        },
    .run = run,
};
