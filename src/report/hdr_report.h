/* A DisplayHDR result as JSON and as text. The JSON is NULL if memory ran out. */
#pragma once

#include "hdr/ladder.h"
#include "report/json.h"

json_t *hdr_to_json(const struct hdr_result *result, const struct findings *findings);
void hdr_to_text(const struct hdr_result *result, const struct findings *findings,
                 struct text *out);

/* What the dashboard plots. */
json_t *hdr_evidence(const struct hdr_result *result);
