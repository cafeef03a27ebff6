#include "color/xyz.h"

#include <math.h>

struct xyz xyz_scaled(struct xyz color, double factor)
{
    return (struct xyz){factor * color.X, factor * color.Y, factor * color.Z};
}

struct xyz xyz_sum(struct xyz a, struct xyz b)
{
    return (struct xyz){a.X + b.X, a.Y + b.Y, a.Z + b.Z};
}

struct xyz xyz_from_xy(struct xy chromaticity, double luminance)
{
    if (chromaticity.y == 0) {
        return (struct xyz){0, 0, 0};
    }
    const double total = luminance / chromaticity.y;
    return (struct xyz){chromaticity.x * total, luminance,
                        (1 - chromaticity.x - chromaticity.y) * total};
}

struct xy xy_from_xyz(struct xyz color)
{
    const double total = color.X + color.Y + color.Z;
    return total > 0 ? (struct xy){color.X / total, color.Y / total} : (struct xy){NAN, NAN};
}

struct uv uv_from_xyz(struct xyz color)
{
    return uv_from_xy(xy_from_xyz(color));
}

struct uv uv_from_xy(struct xy chromaticity)
{
    const double total = 3 - 2 * chromaticity.x + 12 * chromaticity.y;
    return total > 0 ? (struct uv){4 * chromaticity.x / total, 9 * chromaticity.y / total}
                     : (struct uv){NAN, NAN};
}

double uv_distance(struct uv a, struct uv b)
{
    return hypot(a.u - b.u, a.v - b.v);
}
