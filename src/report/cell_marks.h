/* The grid over a straightened screen: each cell's state and code, and the legend for them. */
#pragma once

#include "jitter/photo_view.h"
#include "report/canvas.h"

#define CELL_LEGEND_LINE 20.0

/* Marks the cells of `view`, whose straightened picture fills `screen`. `crowded_out` receives the
 * number of codes for which there was no room. Fails only if memory is short. */
bool cell_marks_draw(struct canvas *canvas, struct box screen, const struct photo_view *view,
                     size_t *crowded_out, struct error *error);

/* A line for each state that occurs, with its count. Returns the height taken. */
double cell_marks_legend(struct canvas *canvas, struct box box, const struct photo_view *view);
