/* What the sensor's noise alone would read as a JEITA level. */
#pragma once

#include "flicker/survey.h"

/* `range` must have 2 s windows. `mean_level` is the light, less the dark level. Thread-safe. */
bool noise_reading_db(const struct survey_range *range, double mean_level, double *db,
                      struct error *error);
