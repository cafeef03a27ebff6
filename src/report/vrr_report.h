/* A variable-refresh result as JSON and as text. The JSON is NULL if memory ran out. */
#pragma once

#include "jitter/vrr.h"
#include "report/json.h"

json_t *vrr_to_json(const struct vrr_result *result, const struct findings *findings);
void vrr_to_text(const struct vrr_result *result, const struct findings *findings,
                 struct text *out);

/* What the dashboard plots. */
json_t *vrr_evidence(const struct vrr_result *result);
