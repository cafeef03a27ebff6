/* Calibration profiles and correction matrices, as JSON and as text. JSON is NULL if memory ran
 * out. */
#pragma once

#include "base/calibration.h"
#include "report/json.h"

/* What names a profile in a result; null if there is none. */
json_t *calibration_label_json(const struct calibration *profile);

/* Takes over a result and returns it with the key `calibration`. */
json_t *calibration_named_in(json_t *result, const struct calibration *profile);

/* A line, and an empty one, to start a readable result with; nothing if there is no profile. */
void calibration_label_text(const struct calibration *profile, struct text *out);

/* All that a profile says. */
json_t *calibration_to_json(const struct calibration *profile);
void calibration_to_text(const struct calibration *profile, struct text *out);

json_t *calibration_matrix_json(const double matrix[3][3]);
void calibration_matrix_text(const double matrix[3][3], struct text *out);
