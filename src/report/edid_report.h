/* An EDID as JSON and as text. The JSON is NULL if memory ran out. */
#pragma once

#include "edid/edid.h"
#include "report/json.h"

json_t *edid_to_json(const struct edid *edid, const struct findings *findings);
void edid_to_text(const struct edid *edid, const struct findings *findings, struct text *out);
