/* A ClearMR result as JSON, as text and as tables. Thread-safe. */
#pragma once

#include "cmr/result.h"
#include "report/json.h"

json_t *cmr_to_json(const struct cmr_result *result, const struct findings *findings);
void cmr_to_text(const struct cmr_result *result, const struct findings *findings,
                 struct text *out);

/* The profile, its knees and the blur image of one of the result's captures. */
json_t *cmr_recording_evidence(const struct cmr_result *result, size_t index);

/* Writes detail.csv, edges.csv, summary.csv and NAME_profile.csv for each capture into `folder`,
 * which is created if need be. */
bool cmr_write_tables(const char *folder, const struct cmr_result *result, struct error *error);
