/* The display's pixel grid as the camera sees it: its pitch and its lean. Thread-safe. */
#pragma once

#include "cmr/columns.h"
#include "cmr/setup_checks.h"

/* Sets the scale, the tilt and the smear where the grid shows them. Fails only for memory. */
bool cmr_read_grid(const struct cmr_columns *columns, double stated_scale,
                   struct cmr_setup_readings *readings, struct error *error);
