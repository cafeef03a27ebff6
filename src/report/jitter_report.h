/* A jitter result as JSON, as text and as a picture. The JSON is NULL if memory ran out. */
#pragma once

#include "jitter/jitter.h"
#include "report/json.h"

json_t *jitter_to_json(const struct jitter_result *result, const struct findings *findings);
void jitter_to_text(const struct jitter_result *result, const struct findings *findings,
                    struct text *out);

/* What the dashboard shows. */
json_t *jitter_evidence(const struct jitter_result *result);

/* Writes PNG, SVG or PDF, as the extension says. */
bool jitter_plot(const char *path, const struct jitter_result *result,
                 const struct findings *findings, struct error *error);
