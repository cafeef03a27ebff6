#include "cli/help.h"

#include "report/text_summary.h"
#include "report/text_table.h"

void help_overview(const struct command *const *commands, struct text *out)
{
    text_append(out, "nitbench measures displays against VESA's test specifications.\n\n"
                     "Usage: nitbench COMMAND INPUT... [flags]\n\nCommands\n");
    struct text_table table = {.alignment = "ll"};
    for (const struct command *const *command = commands; *command; command++) {
        text_table_cell(&table, "%s", (*command)->name);
        text_table_cell(&table, "%s", (*command)->summary);
    }
    text_table_finish(&table, out);
    text_append(out, "\nExamples\n");
    for (const struct command *const *command = commands; *command; command++) {
        text_append(out, "  %s\n", (*command)->examples[0]);
    }
    text_append(out, "\nExit status: 0 pass or nothing to judge, 1 fail, 2 wrong usage or "
                     "unreadable input, 3 inconclusive.\n"
                     "'nitbench COMMAND --help' describes a command; 'nitbench --version' gives "
                     "the version.\n");
}

void help_for_command(const struct command *command, struct text *out)
{
    text_append(out, "Usage: nitbench %s%s%s [flags]\n\n", command->name,
                command->max_inputs > 0 ? " " : "", command->inputs);
    text_wrapped(out, "", command->description);
    text_append(out, "\nFlags\n");
    for (const struct flag *flag = command->flags; flag->name; flag++) {
        char usage[64];
        char lead[80];
        text_format(usage, sizeof usage, "--%s %s", flag->name, flag->value ? flag->value : "");
        text_format(lead, sizeof lead, "  %-25s ", usage);
        text_wrapped(out, lead, flag->help);
    }
    text_append(out, "\nExamples\n");
    for (const char *const *example = command->examples; *example; example++) {
        text_append(out, "  %s\n", *example);
    }
}
