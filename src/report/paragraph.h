/* Text on a canvas, wrapped to a width. */
#pragma once

#include "report/canvas.h"

/* Draws from the top left of `box`, whose height is not used, and returns the height taken.
 * '\n' starts a new line, and a word too long for one is broken. */
double paragraph_draw(struct canvas *canvas, struct box box, struct lettering lettering,
                      const char *text);

/* The height that paragraph_draw would take. */
double paragraph_height(struct canvas *canvas, double width, struct lettering lettering,
                        const char *text);
