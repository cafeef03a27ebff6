/* A correction matrix as JSON and as text. The JSON is NULL if memory ran out. */
#pragma once

#include "report/json.h"
#include "session/meter_match.h"

json_t *ccmx_to_json(const struct ccmx *ccmx, const struct findings *findings);
void ccmx_to_text(const struct ccmx *ccmx, struct text *out);

json_t *meter_match_to_json(const struct meter_match *match, const struct findings *findings);
void meter_match_to_text(const struct meter_match *match, const struct findings *findings,
                         struct text *out);
