#include "dsp/homography.h"

struct homography homography_from_square(const struct point corners[4])
{
    /* The depths of the second and fourth corners, relative to the first, are ratios of areas. */
    const struct point *p = corners;
    const double area = point_turn(p[1], p[2], p[3]);
    const double right = point_turn(p[0], p[2], p[3]) / area;
    const double below = point_turn(p[0], p[1], p[2]) / area;
    return (struct homography){{
        {right * p[1].x - p[0].x, below * p[3].x - p[0].x, p[0].x},
        {right * p[1].y - p[0].y, below * p[3].y - p[0].y, p[0].y},
        {right - 1, below - 1, 1},
    }};
}
