/* A session's JSON as CSV tables. Thread-safe. */
#pragma once

#include <jansson.h>

#include "base/text.h"
#include "report/figure_rows.h"

/* Writes figures.csv, and each table of a test that has rows, into `folder`, and adds their names
 * to `written`. A table left by an earlier run that now has no rows is removed. */
bool session_tables_write(const json_t *session, const struct figure_rows *figures,
                          const char *folder, struct strings *written, struct error *error);
