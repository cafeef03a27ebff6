/* All the charts of one capture on one page, with their titles and captions. Thread-safe. */
#pragma once

#include "report/charts.h"

/* Writes PNG, SVG or PDF, as the extension says, atomically. */
bool chart_sheet_write(const char *path, const char *title, const char *caption,
                       const struct charts *charts, struct error *error);
