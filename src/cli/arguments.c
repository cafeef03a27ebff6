#include "cli/command.h"

#include <getopt.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* getopt_long returns this plus the flag's index, clear of every short option. */
#define FIRST_FLAG_CODE 256

static void list_options(const struct command *command, struct option *options)
{
    int count = 0;
    for (const struct flag *flag = command->flags; flag->name && count < MAX_FLAGS; flag++) {
        options[count] = (struct option){flag->name, flag->value ? required_argument : no_argument,
                                         NULL, FIRST_FLAG_CODE + count};
        count++;
    }
    options[count] = (struct option){"help", no_argument, NULL, 'h'};
}

static bool check_inputs(const struct arguments *arguments, struct error *error)
{
    const struct command *command = arguments->command;
    if (arguments->input_count < command->min_inputs) {
        return FAIL(error, "%s needs %s", command->name, command->inputs);
    }
    if (arguments->input_count > command->max_inputs) {
        return FAIL(error, "'%s' is one input too many for %s",
                    arguments->inputs[command->max_inputs], command->name);
    }
    return true;
}

/* getopt_long takes any unique prefix. A script that used one would break when a flag is added. */
static bool is_spelt_out(const char *word, const char *name)
{
    return strcspn(word + 2, "=") == strlen(name);
}

bool arguments_parse(const struct command *command, int argc, char **argv,
                     struct arguments *arguments, struct error *error)
{
    struct option options[MAX_FLAGS + 2] = {0};
    list_options(command, options);
    *arguments = (struct arguments){.command = command};
    opterr = 0;
    for (int code; (code = getopt_long(argc, argv, ":h", options, NULL)) != -1;) {
        const char *word = argv[optind - (optarg && optarg == argv[optind - 1] ? 2 : 1)];
        if (code == 'h') {
            arguments->wants_help = true;
            return true;
        }
        if (code == ':') {
            return FAIL(error, "%s needs a value", word);
        }
        if (code == '?' && optopt > 0 && optopt < FIRST_FLAG_CODE) {
            return FAIL(error, "%s has no flag -%c", command->name, optopt);
        }
        if (code == '?' || !is_spelt_out(word, options[code - FIRST_FLAG_CODE].name)) {
            return FAIL(error, "%s has no flag %s", command->name, word);
        }
        arguments->values[code - FIRST_FLAG_CODE] = optarg ? optarg : "";
    }
    arguments->inputs = argv + optind;
    arguments->input_count = (size_t)(argc - optind);
    return check_inputs(arguments, error);
}

/* The index of the list's end if the command has no such flag; no value is ever stored there. */
static size_t flag_index(const struct arguments *arguments, const char *name)
{
    const struct flag *flags = arguments->command->flags;
    size_t index = 0;
    while (flags[index].name && strcmp(flags[index].name, name) != 0) {
        index++;
    }
    return index;
}

const char *flag_text(const struct arguments *arguments, const char *name, const char *fallback)
{
    const size_t index = flag_index(arguments, name);
    return index < MAX_FLAGS && arguments->values[index] ? arguments->values[index] : fallback;
}

bool flag_is_given(const struct arguments *arguments, const char *name)
{
    return flag_text(arguments, name, NULL) != NULL;
}

bool flag_number(const struct arguments *arguments, const char *name, double least, double greatest,
                 double *value, struct error *error)
{
    const char *word = flag_text(arguments, name, NULL);
    if (!word) {
        return true;
    }
    char *end = NULL;
    const double number = strtod(word, &end);
    if (end == word || *end || !isfinite(number)) {
        return FAIL(error, "--%s: '%s' is not a number; write it with a point and no unit", name,
                    word);
    }
    if (number < least || number > greatest) {
        return FAIL(error, "--%s: %s is not between %g and %g", name, word, least, greatest);
    }
    *value = number;
    return true;
}

bool flag_count(const struct arguments *arguments, const char *name, unsigned greatest,
                unsigned *value, struct error *error)
{
    double number = *value;
    if (!flag_number(arguments, name, 1, greatest, &number, error)) {
        return false;
    }
    if (number != floor(number)) {
        return FAIL(error, "--%s: %g is not a whole number", name, number);
    }
    *value = (unsigned)number;
    return true;
}

bool flag_choice(const struct arguments *arguments, const char *name, unsigned *index,
                 struct error *error)
{
    const char *word = flag_text(arguments, name, NULL);
    if (!word) {
        return true;
    }
    const char *choices = arguments->command->flags[flag_index(arguments, name)].value;
    const char *choice = choices;
    for (unsigned i = 0; *choice; i++) {
        const size_t length = strcspn(choice, "|");
        if (strlen(word) == length && strncasecmp(word, choice, length) == 0) {
            *index = i;
            return true;
        }
        choice += length + (choice[length] == '|');
    }
    return FAIL(error, "--%s: '%s' is not one of %s", name, word, choices);
}
