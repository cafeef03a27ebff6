#include "color/gamut.h"

#include "base/point.h"

/* A cut adds one corner to a convex shape; this leaves room for rounding to double them. */
#define MAX_CORNERS 24

const struct gamut GAMUT_BT709 = {{0.640, 0.330}, {0.300, 0.600}, {0.150, 0.060}};
const struct gamut GAMUT_P3 = {{0.680, 0.320}, {0.265, 0.690}, {0.150, 0.060}};
const struct gamut GAMUT_BT2020 = {{0.708, 0.292}, {0.170, 0.797}, {0.131, 0.046}};

struct polygon {
    struct point corners[MAX_CORNERS];
    int count;
};

static struct xyz with_unit_sum(struct xy primary)
{
    return (struct xyz){primary.x, primary.y, 1 - primary.x - primary.y};
}

bool gamut_matrix(const struct gamut *gamut, struct xy white, struct matrix3 *to_xyz)
{
    const struct matrix3 primaries = matrix3_from_columns(
        with_unit_sum(gamut->red), with_unit_sum(gamut->green), with_unit_sum(gamut->blue));
    struct matrix3 inverse;
    if (!matrix3_invert(&primaries, &inverse)) {
        return false;
    }
    const struct xyz shares = matrix3_apply(&inverse, xyz_from_xy(white, 1));
    const struct matrix3 weights = {{{shares.X, 0, 0}, {0, shares.Y, 0}, {0, 0, shares.Z}}};
    *to_xyz = matrix3_product(&primaries, &weights);
    return true;
}

struct xyz gamut_to_xyz(const struct gamut *gamut, struct rgb light)
{
    struct matrix3 matrix;
    if (!gamut_matrix(gamut, XY_D65, &matrix)) {
        return (struct xyz){NAN, NAN, NAN};
    }
    return matrix3_apply(&matrix, (struct xyz){light.r, light.g, light.b});
}

struct rgb gamut_from_xyz(const struct gamut *gamut, struct xyz color)
{
    struct matrix3 matrix;
    if (!gamut_matrix(gamut, XY_D65, &matrix) || !matrix3_invert(&matrix, &matrix)) {
        return (struct rgb){NAN, NAN, NAN};
    }
    const struct xyz light = matrix3_apply(&matrix, color);
    return (struct rgb){light.X, light.Y, light.Z};
}

static struct point corner_of(struct xy primary)
{
    const struct uv place = uv_from_xy(primary);
    return (struct point){place.u, place.v};
}

/* Its corners run the way that makes point_turn positive. */
static struct polygon triangle_of(const struct gamut *gamut)
{
    const struct point red = corner_of(gamut->red);
    const struct point green = corner_of(gamut->green);
    const struct point blue = corner_of(gamut->blue);
    return point_turn(red, green, blue) >= 0 ? (struct polygon){{red, green, blue}, 3}
                                             : (struct polygon){{red, blue, green}, 3};
}

static double area_of(const struct polygon *shape)
{
    double twice = 0;
    for (int i = 2; i < shape->count; i++) {
        twice += point_turn(shape->corners[0], shape->corners[i - 1], shape->corners[i]);
    }
    return twice / 2;
}

/* The part on the inner side of the line from `a` to `b` (Sutherland and Hodgman). */
static struct polygon cut(const struct polygon *shape, struct point a, struct point b)
{
    struct polygon kept = {0};
    for (int i = 0; i < shape->count; i++) {
        const struct point here = shape->corners[i];
        const struct point next = shape->corners[(i + 1) % shape->count];
        const double depth = point_turn(a, b, here);
        const double next_depth = point_turn(a, b, next);
        if (depth >= 0) {
            kept.corners[kept.count++] = here;
        }
        if ((depth >= 0) != (next_depth >= 0)) {
            kept.corners[kept.count++] = point_between(here, next, depth / (depth - next_depth));
        }
    }
    return kept;
}

double gamut_coverage_percent(const struct gamut *display, const struct gamut *target)
{
    const struct polygon whole = triangle_of(target);
    struct polygon shared = triangle_of(display);
    if (!isfinite(area_of(&shared)) || !(area_of(&whole) > 0)) {
        return NAN;
    }
    for (int i = 0; i < 3; i++) {
        shared = cut(&shared, whole.corners[i], whole.corners[(i + 1) % 3]);
    }
    return 100 * fmin(fmax(area_of(&shared) / area_of(&whole), 0), 1);
}
