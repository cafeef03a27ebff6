/* A table of colorimeter readings, as docs/readings.md describes it. Thread-safe. */
#pragma once

#include "base/error.h"
#include "base/readings.h"

/* Errors name the file. On success there is at least one reading, and the caller frees them with
 * readings_free. */
bool readings_file_read(const char *path, struct readings *readings, struct error *error);
