/* The patterns of VESA's DisplayHDR test tool, by the names that readings.csv gives them. */
#pragma once

#include "base/error.h"
#include "sim/hdr_light.h"

#define HDR_READING_S 4.0 /* From showing a pattern to having its reading. */

/* The item of `tracking` is a 10-bit PQ code, and that of `color` is three, as "520-480-300".
 * Fails on a name that it does not know. Thread-safe. */
bool hdr_pattern_find(const struct panel *panel, const char *test, const char *item,
                      struct hdr_scene *scene, struct error *error);
