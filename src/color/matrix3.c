#include "color/matrix3.h"

#include <math.h>

/* Of the volume that columns of the same lengths would span at right angles. */
#define LEAST_VOLUME_SHARE 1e-12

struct matrix3 matrix3_from_columns(struct xyz first, struct xyz second, struct xyz third)
{
    return (struct matrix3){{
        {first.X, second.X, third.X},
        {first.Y, second.Y, third.Y},
        {first.Z, second.Z, third.Z},
    }};
}

static struct xyz column_of(const struct matrix3 *matrix, int column)
{
    return (struct xyz){matrix->at[0][column], matrix->at[1][column], matrix->at[2][column]};
}

struct matrix3 matrix3_product(const struct matrix3 *left, const struct matrix3 *right)
{
    return matrix3_from_columns(matrix3_apply(left, column_of(right, 0)),
                                matrix3_apply(left, column_of(right, 1)),
                                matrix3_apply(left, column_of(right, 2)));
}

static double dot(const double row[3], struct xyz color)
{
    return row[0] * color.X + row[1] * color.Y + row[2] * color.Z;
}

struct xyz matrix3_apply(const struct matrix3 *matrix, struct xyz color)
{
    return (struct xyz){dot(matrix->at[0], color), dot(matrix->at[1], color),
                        dot(matrix->at[2], color)};
}

/* Taking the other rows and columns in cyclic order gives the sign. */
static double cofactor(const struct matrix3 *matrix, int row, int column)
{
    const double *next = matrix->at[(row + 1) % 3];
    const double *last = matrix->at[(row + 2) % 3];
    return next[(column + 1) % 3] * last[(column + 2) % 3] -
           next[(column + 2) % 3] * last[(column + 1) % 3];
}

double matrix3_determinant(const struct matrix3 *matrix)
{
    return dot(matrix->at[0], (struct xyz){cofactor(matrix, 0, 0), cofactor(matrix, 0, 1),
                                           cofactor(matrix, 0, 2)});
}

bool matrix3_invert(const struct matrix3 *matrix, struct matrix3 *inverse)
{
    double least = LEAST_VOLUME_SHARE;
    for (int i = 0; i < 3; i++) {
        const struct xyz column = column_of(matrix, i);
        least *= hypot(hypot(column.X, column.Y), column.Z);
    }
    const double determinant = matrix3_determinant(matrix);
    if (!(fabs(determinant) > least)) {
        return false;
    }
    struct matrix3 result;
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            result.at[j][i] = cofactor(matrix, i, j) / determinant;
        }
    }
    *inverse = result;
    return true;
}
