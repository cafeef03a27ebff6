/* A frame-drop result as JSON, text and a picture. The JSON is NULL if memory ran out. */
#pragma once

#include "jitter/framedrop.h"
#include "report/json.h"

json_t *framedrop_to_json(const struct framedrop_result *result, const struct findings *findings);
void framedrop_to_text(const struct framedrop_result *result, const struct findings *findings,
                       struct text *out);

/* What the dashboard draws. */
json_t *framedrop_evidence(const struct framedrop_result *result);

/* Writes PNG, SVG or PDF, as the extension of `path` says. */
bool framedrop_plot(const struct framedrop_result *result, const char *photo_name, const char *path,
                    struct error *error);
