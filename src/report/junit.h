/* Results as JUnit XML, for a firmware team's CI. The file is red exactly when the verdict is fail
 * (a failure) or inconclusive (an error); a shortfall that does not decide the verdict is a skipped
 * case with its reason. Thread-safe. */
#pragma once

#include <jansson.h>

#include "base/text.h"
#include "report/figure_rows.h"

/* A case for the verdict, one for each program, and one for each capture with its figures. */
void junit_of_session(const json_t *session, const struct figure_rows *figures, struct text *out);

/* From dual_mode_to_json's object. */
void junit_of_dual_mode(const json_t *dual_mode, struct text *out);
