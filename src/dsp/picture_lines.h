/* The long, nearly straight steps in a picture that could be one side of a bright rectangle.
 * Thread-safe. */
#pragma once

#include <stdlib.h>

#include "base/image.h"
#include "base/point.h"

/* Clockwise, so that side N runs from corner N to the next. */
enum side {
    SIDE_TOP,
    SIDE_RIGHT,
    SIDE_BOTTOM,
    SIDE_LEFT,
    SIDE_COUNT
};

/* A side is followed `along` x or y, and lies at some place `across`, which is the other one. */
static inline bool side_is_level(enum side side)
{
    return side == SIDE_TOP || side == SIDE_BOTTOM;
}

/* The direction, across, in which the rectangle lies. */
static inline int side_inward(enum side side)
{
    return side == SIDE_TOP || side == SIDE_LEFT ? 1 : -1;
}

static inline struct point side_point(enum side side, double along, double across)
{
    return side_is_level(side) ? (struct point){along, across} : (struct point){across, along};
}

static inline double side_along(enum side side, struct point at)
{
    return side_is_level(side) ? at.x : at.y;
}

static inline double side_across(enum side side, struct point at)
{
    return side_is_level(side) ? at.y : at.x;
}

#define PICTURE_LINES_LARGEST_PX 1024 /* Of the picture's width and height. */
#define PICTURE_LINES_MOST 48

/* A line is looked at in stations this far apart. */
#define STATION_PX 2
#define MOST_STATIONS (PICTURE_LINES_LARGEST_PX / STATION_PX)

/* A parabola, since lenses bend lines. */
struct picture_line {
    enum side side;
    double middle;   /* Along. */
    double terms[3]; /* Across, in powers of the distance from `middle`. */
    /* Running counts of the stations where the step is seen; where it is seen and the inner side is
     * bright; and where that is bright with no step, so that light spills over the line. */
    unsigned short seen[MOST_STATIONS + 1];
    unsigned short lit[MOST_STATIONS + 1];
    unsigned short spilt[MOST_STATIONS + 1];
};

struct picture_lines {
    size_t count;
    struct picture_line items[PICTURE_LINES_MOST]; /* Roughly, the longest first. */
};

/* `levels` holds the logarithm of the light. Lines may lean by 18 degrees, and may be broken. */
bool picture_lines_find(const struct image *levels, enum side side, struct picture_lines *lines,
                        struct error *error);

static inline double picture_line_across(const struct picture_line *line, double along)
{
    const double offset = along - line->middle;
    return line->terms[0] + offset * (line->terms[1] + offset * line->terms[2]);
}

/* The point at `depth_px` on the bright side of the line. */
static inline struct point picture_line_point(const struct picture_line *line, double along,
                                              double depth_px)
{
    return side_point(line->side, along,
                      picture_line_across(line, along) + side_inward(line->side) * depth_px);
}

/* How many pixels between two places along a line one of its running counts covers. */
static inline double picture_line_length(const unsigned short *counts, double from, double to)
{
    const double last = PICTURE_LINES_LARGEST_PX;
    const int first = from > 0 ? (int)((from < last ? from : last) / STATION_PX + 0.5) : 0;
    const int end = to > 0 ? (int)((to < last ? to : last) / STATION_PX + 0.5) : 0;
    return STATION_PX * abs(counts[end] - counts[first]);
}

/* Where a top or bottom line meets a left or right one. */
struct point picture_lines_meet(const struct picture_line *level,
                                const struct picture_line *upright);
