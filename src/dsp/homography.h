/* The perspective view of a plane. Thread-safe. */
#pragma once

#include "base/point.h"

struct homography {
    double m[3][3];
};

/* Takes (0, 0), (1, 0), (1, 1) and (0, 1) to the corners of a convex quadrilateral. */
struct homography homography_from_square(const struct point corners[4]);

static inline struct point homography_apply(const struct homography *map, struct point at)
{
    const double(*m)[3] = map->m;
    const double depth = m[2][0] * at.x + m[2][1] * at.y + m[2][2];
    return (struct point){(m[0][0] * at.x + m[0][1] * at.y + m[0][2]) / depth,
                          (m[1][0] * at.x + m[1][1] * at.y + m[1][2]) / depth};
}
