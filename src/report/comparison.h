/* Two sessions side by side, and which of their differences exceed their uncertainty.
 * Any thread may call these. */
#pragma once

#include <jansson.h>

#include "base/text.h"

/* `a` and `b` are as session_to_json gives them, but may be any JSON. Differences are B less A.
 * Returns a new reference, or NULL if memory ran out. */
json_t *comparison_to_json(const json_t *a, const json_t *b);

/* What comparison_to_json made, with every figure or only the headlines. */
void comparison_to_text(const json_t *comparison, bool shows_all, struct text *out);
