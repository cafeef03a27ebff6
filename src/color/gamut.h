/* The colours that three primaries can mix. Thread-safe. */
#pragma once

#include "color/matrix3.h"

struct gamut {
    struct xy red;
    struct xy green;
    struct xy blue;
};

extern const struct gamut GAMUT_BT709;
extern const struct gamut GAMUT_P3;
extern const struct gamut GAMUT_BT2020;

/* Linear light, in the unit of the white's Y. */
struct rgb {
    double r;
    double g;
    double b;
};

/* The matrix from linear RGB to XYZ that takes 1, 1, 1 to `white` at a Y of 1 (SMPTE RP 177).
 * False if the primaries lie on a line. */
bool gamut_matrix(const struct gamut *gamut, struct xy white, struct matrix3 *to_xyz);

/* Both are for a white of D65, and give NAN if the primaries lie on a line. */
struct xyz gamut_to_xyz(const struct gamut *gamut, struct rgb light);
struct rgb gamut_from_xyz(const struct gamut *gamut, struct xyz color);

/* The area that `display` shares with `target`, over the target's, in CIE 1976 u'v'. NAN if a
 * primary is unknown. */
double gamut_coverage_percent(const struct gamut *display, const struct gamut *target);
