/* CIE 1931 tristimulus values, and the chromaticities made from them. Thread-safe. */
#pragma once

#include "base/readings.h"

/* Y is in cd/m² unless a function says otherwise. */
struct xyz {
    double X;
    double Y;
    double Z;
};

/* CIE 1931 x, y. */
struct xy {
    double x;
    double y;
};

/* CIE 1976 u', v'. */
struct uv {
    double u;
    double v;
};

#define XY_D65 ((struct xy){0.3127, 0.3290})

static inline struct xyz xyz_of_reading(const struct reading *reading)
{
    return (struct xyz){reading->X, reading->Y, reading->Z};
}

struct xyz xyz_scaled(struct xyz color, double factor);
struct xyz xyz_sum(struct xyz a, struct xyz b);

/* Black for a `y` of 0, which is what meters log where there is no light. */
struct xyz xyz_from_xy(struct xy chromaticity, double luminance);

/* Both give NAN where there is no light. */
struct xy xy_from_xyz(struct xyz color);
struct uv uv_from_xyz(struct xyz color);

struct uv uv_from_xy(struct xy chromaticity);
double uv_distance(struct uv a, struct uv b);
