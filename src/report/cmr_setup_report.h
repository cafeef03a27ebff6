/* The plan of a ClearMR run as JSON and as text. The JSON is NULL if memory ran out. */
#pragma once

#include "cmr/setup_plan.h"
#include "report/json.h"

json_t *cmr_plan_to_json(const struct cmr_plan *plan);
void cmr_plan_to_text(const struct cmr_plan *plan, struct text *out);
