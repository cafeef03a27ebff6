/* Private to comparison: the figures of two sessions, pair by pair. */
#pragma once

#include "report/figure_rows.h"

/* Sets `figures` and `counts`, as json_put does. Returns how many pairs have different limits. */
size_t comparison_put_figures(json_t **comparison, const struct figure_rows *a,
                              const struct figure_rows *b);
