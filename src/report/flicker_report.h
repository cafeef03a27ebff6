/* A flicker result for scripts, for people and for the dashboard. Thread-safe. */
#pragma once

#include <jansson.h>

#include "base/text.h"
#include "flicker/flicker.h"

/* Both return a new reference, or NULL if memory ran out. */
json_t *flicker_to_json(const struct flicker_result *result, const struct findings *findings);
json_t *flicker_evidence(const struct flicker_result *result);

void flicker_to_text(const struct flicker_result *result, const struct findings *findings,
                     struct text *out);
