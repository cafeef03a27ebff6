/* Reading a picture between its pixels. Thread-safe. */
#pragma once

#include "base/image.h"
#include "base/point.h"

static inline double image_sample_clamp(double place, unsigned size)
{
    return place > 0 ? (place < size - 1.0 ? place : size - 1.0) : 0;
}

/* Bilinear. Beyond the picture, its outermost pixels go on. */
static inline float image_sample(const struct image *image, struct point at)
{
    const double x = image_sample_clamp(at.x, image->width);
    const double y = image_sample_clamp(at.y, image->height);
    const unsigned column = (unsigned)x;
    const unsigned row = (unsigned)y;
    const float *above = image_row(image, row) + column;
    const float *below = row + 1 < image->height ? above + image->width : above;
    const unsigned next = column + 1 < image->width;
    const float across = (float)(x - column);
    const float upper = above[0] + across * (above[next] - above[0]);
    const float lower = below[0] + across * (below[next] - below[0]);
    return upper + (float)(y - row) * (lower - upper);
}
