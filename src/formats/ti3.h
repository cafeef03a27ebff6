/* ArgyllCMS's measurements of a display, .ti3. Thread-safe. */
#pragma once

#include "base/readings.h"
#include "formats/ccmx.h"

/* Gives a reading in cd/m² for each patch. The `item` of full red, green, blue or white is that
 * word. Errors name the file. On success the caller frees `readings`. */
bool ti3_read(const char *path, struct readings *readings, struct ccmx_labels *labels,
              struct error *error);
