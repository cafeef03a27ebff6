/* The four-colour method of Ohno and Hardis (NISTIR 6161): the matrix that gives a colorimeter the
 * reference's chromaticities for one display's red, green, blue and white. Thread-safe. */
#pragma once

#include "base/error.h"
#include "color/matrix3.h"

enum four_color {
    FOUR_RED,
    FOUR_GREEN,
    FOUR_BLUE,
    FOUR_WHITE,
    FOUR_COLOR_COUNT
};

/* One instrument's readings, with black left in. */
struct four_colors {
    struct xyz of[FOUR_COLOR_COUNT];
};

/* "red", "green", "blue" or "white". */
const char *four_color_name(enum four_color color);

/* Refuses readings that cannot be a display's red, green, blue and white. */
bool four_colors_check(const struct four_colors *colors, struct error *error);

/* Both have passed four_colors_check. The matrix rests on chromaticities alone, but for its scale,
 * which gives the corrected white the reference's luminance. */
struct matrix3 four_color_matrix(const struct four_colors *reference,
                                 const struct four_colors *measured);
