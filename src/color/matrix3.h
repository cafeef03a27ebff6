/* The 3 x 3 matrices that take one set of tristimulus values to another. Thread-safe. */
#pragma once

#include <stdbool.h>

#include "color/xyz.h"

struct matrix3 {
    double at[3][3]; /* Row, then column. */
};

#define MATRIX3_IDENTITY ((struct matrix3){{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}})

struct matrix3 matrix3_from_columns(struct xyz first, struct xyz second, struct xyz third);

/* The matrix that applies `right`, then `left`. */
struct matrix3 matrix3_product(const struct matrix3 *left, const struct matrix3 *right);

/* Any three values may travel as X, Y and Z. */
struct xyz matrix3_apply(const struct matrix3 *matrix, struct xyz color);

double matrix3_determinant(const struct matrix3 *matrix);

/* False, leaving `inverse` as it was, if the columns lie in one plane but for rounding. */
bool matrix3_invert(const struct matrix3 *matrix, struct matrix3 *inverse);
