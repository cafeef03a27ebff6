/* What a command is, and how it gets its arguments. */
#pragma once

#include <stddef.h>

#include "base/error.h"

#define EXIT_FAILED_LIMIT 1
#define EXIT_ERROR 2
#define EXIT_INCONCLUSIVE 3

#define MAX_FLAGS 32

struct flag {
    const char *name;  /* Without the dashes. NULL ends a list. */
    const char *value; /* The value's name in the help, such as "HZ"; NULL if it takes none. */
    const char *help;
};

struct arguments {
    const struct command *command;
    char **inputs;
    size_t input_count;
    const char *values[MAX_FLAGS]; /* By index in the command's flags; NULL if not given. */
    bool wants_help;
};

struct command {
    const char *name;
    const char *summary; /* One line, for the list of commands. */
    const char *inputs;  /* As in the usage line, such as "FILE|DIR". */
    size_t min_inputs;
    size_t max_inputs;
    const char *description;
    const struct flag *flags;
    const char *const *examples;                   /* Whole command lines. NULL ends the list. */
    int (*run)(const struct arguments *arguments); /* Returns the exit status. */
};

/* `argv[0]` is the command's name. Flags may follow the inputs. Reorders `argv`. */
bool arguments_parse(const struct command *command, int argc, char **argv,
                     struct arguments *arguments, struct error *error);

bool flag_is_given(const struct arguments *arguments, const char *name);

/* The flag's value, or `fallback` if it was not given. */
const char *flag_text(const struct arguments *arguments, const char *name, const char *fallback);

/* These leave `*value` as it is if the flag was not given. */
bool flag_number(const struct arguments *arguments, const char *name, double least, double greatest,
                 double *value, struct error *error);
bool flag_count(const struct arguments *arguments, const char *name, unsigned greatest,
                unsigned *value, struct error *error);
/* The flag's `value` lists the choices, as in "jeita|vesa"; `*index` counts from 0. */
bool flag_choice(const struct arguments *arguments, const char *name, unsigned *index,
                 struct error *error);
