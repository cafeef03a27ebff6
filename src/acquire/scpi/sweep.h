/* Sets an oscilloscope up for a scan, and has it take one record. */
#pragma once

#include "acquire/scpi/models.h"

/* Returns once it has stopped with the record in its memory. A `range_v` of 0 leaves the vertical
 * scales and offsets as they are. */
bool scope_sweep(struct scpi_link *link, const struct scope_model *model,
                 const struct sensor_scan *scan, double range_v, struct error *error);
