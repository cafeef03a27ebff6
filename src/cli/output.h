/* Printing a result or an error. Each function returns the program's exit status. */
#pragma once

#include <jansson.h>

#include "base/text.h"
#include "base/verdict.h"

/* clang-format off */
#define JSON_FLAG {"json", NULL, "print one JSON object instead of a table"}
/* clang-format on */

/* Takes over `result`, which may be NULL if memory ran out. */
int output_json(json_t *result, enum verdict verdict);

/* Frees `text`. */
int output_text(struct text *text, enum verdict verdict);

int output_error(const struct error *error);
