/* Choosing the four lines of a sketch that bound the screen. Thread-safe. */
#pragma once

#include "jitter/screen.h"
#include "jitter/screen_sketch.h"

/* In the sketch's pixels. The lines belong to the sketch. */
struct outline {
    const struct picture_line *lines[SIDE_COUNT];
    struct corners corners;
};

/* False if no four lines are credible. With bars, the top and the bottom line may each lie on
 * either side of the outermost bar. */
bool outline_find(const struct sketch *sketch, const struct screen_pattern *pattern,
                  struct outline *outline);

/* The longest line near each side of `corners`, or NULL where there is none. */
struct outline outline_near(const struct sketch *sketch, const struct corners *corners);

/* Where a side begins and ends along its line, the lesser first. */
static inline double outline_start(const struct outline *outline, enum side side)
{
    return side_along(side,
                      outline->corners.at[side < SIDE_BOTTOM ? side : (side + 1) % SIDE_COUNT]);
}

static inline double outline_end(const struct outline *outline, enum side side)
{
    return side_along(side, outline->corners.at[side < SIDE_BOTTOM ? side + 1 : side]);
}

static inline double outline_length(const struct outline *outline, enum side side)
{
    return outline_end(outline, side) - outline_start(outline, side);
}
