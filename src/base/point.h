/* A place in a picture: x to the right, y downward. */
#pragma once

#include <math.h>

struct point {
    double x;
    double y;
};

/* The point `share` of the way from `from` to `to`. */
static inline struct point point_between(struct point from, struct point to, double share)
{
    return (struct point){from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}

static inline double point_distance(struct point a, struct point b)
{
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/* Twice the area of the triangle: positive if a, b, c run clockwise on the picture. */
static inline double point_turn(struct point a, struct point b, struct point c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}
