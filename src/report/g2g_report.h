/* A gray-to-gray result as JSON and as text. The JSON is NULL if memory ran out. */
#pragma once

#include "cmr/estimate.h"
#include "g2g/result.h"
#include "report/json.h"

json_t *g2g_to_json(const struct g2g_result *result, const struct findings *findings);

/* Adds a ClearMR estimate to what g2g_to_json gave, if one was asked for. */
void g2g_put_estimate(json_t **object, const struct cmr_estimate *estimate);

/* `estimate` is zeroed if none was asked for. */
void g2g_to_text(const struct g2g_result *result, const struct cmr_estimate *estimate,
                 const struct findings *findings, struct text *out);

/* The traces behind one row, for a plot. */
json_t *g2g_transition_evidence(const struct g2g_transition *transition);
