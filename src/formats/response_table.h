/* A table of an instrument's readings against a reference's luminance. Thread-safe. */
#pragma once

#include "formats/calibration_draft.h"

/* Adds a point for each level of the columns `reading` and `reference`, averaging repeats. Rows
 * whose reference is 0 give a photosensor's dark level, unless the draft has one. Errors name the
 * file. */
bool response_table_read(const char *path, struct calibration_draft *draft, struct error *error);
