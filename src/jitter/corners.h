/* The four corners of a screen in a photograph. Thread-safe. */
#pragma once

#include "base/error.h"
#include "base/point.h"

#define CORNER_COUNT 4

/* Clockwise from the top left, in the file's pixels after EXIF rotation. (0, 0) is the middle of
 * the top-left pixel. */
struct corners {
    struct point at[CORNER_COUNT];
};

/* The width over the height, each the mean of two sides. */
static inline double corners_aspect(const struct corners *corners)
{
    const struct point *at = corners->at;
    return (point_distance(at[0], at[1]) + point_distance(at[3], at[2])) /
           (point_distance(at[0], at[3]) + point_distance(at[1], at[2]));
}

/* Reads "x,y,x,y,x,y,x,y", and checks the shape. Spaces may stand round the numbers. */
bool corners_parse(const char *string, struct corners *corners, struct error *error);

/* Fails, saying why, unless they make a convex quadrilateral and run clockwise. */
bool corners_check_shape(const struct corners *corners, struct error *error);

/* The same, and they must lie within a photograph of this size. */
bool corners_check(const struct corners *corners, unsigned width, unsigned height,
                   struct error *error);
