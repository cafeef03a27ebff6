/* Printing a result or an error. Each function returns the program's exit status. */
#pragma once

#include <jansson.h>

#include "base/text.h"
#include "base/verdict.h"
#include "cli/command.h"

/* clang-format off */
#define JSON_FLAG {"json", NULL, "print one JSON object instead of a table"}
/* clang-format on */

/* Takes over `result`, which may be NULL if memory ran out. */
int output_json(json_t *result, enum verdict verdict);

/* Frees `text`. */
int output_text(struct text *text, enum verdict verdict);

/* Prints a result of the analysis `name` through name_to_json or name_to_text, as --json says. */
#define OUTPUT_RESULT(arguments, name, result, findings)                                           \
    (flag_is_given(arguments, "json")                                                              \
         ? output_json(name##_to_json(result, findings), (result)->verdict)                        \
         : (name##_to_text(result, findings, output_draft()),                                      \
            output_text(output_draft(), (result)->verdict)))

/* The text that OUTPUT_RESULT fills. */
struct text *output_draft(void);

int output_error(const struct error *error);
