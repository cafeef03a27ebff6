/* The tables of one test's figures. Thread-safe. */
#pragma once

#include "report/document/wording.h"

/* The figures that sum the test up, with their limits. */
void figure_tables_add_main(struct document *document, const struct figure_rows *rows,
                            const char *test);

/* Those of each transition, edge or recording, if the test has such. */
void figure_tables_add_details(struct document *document, const struct figure_rows *rows,
                               const char *test);
