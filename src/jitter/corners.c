#include "jitter/corners.h"

#include <string.h>

#include "base/number.h"
#include "base/span.h"

/* Rounding may put a corner this far beyond the middle of the outermost pixel. */
#define OVERHANG_PX 1.0

/* A shorter side holds no grid: such corners were probably given as shares of the picture. */
#define LEAST_SIDE_PX 16.0

/* Of the sine of a corner's angle: flatter than this, the shape is a triangle. */
#define LEAST_SINE 0.1

static const char *const NAMES[CORNER_COUNT] = {"top left", "top right", "bottom right",
                                                "bottom left"};

bool corners_parse(const char *string, struct corners *corners, struct error *error)
{
    const char *start = string;
    for (int i = 0; i < 2 * CORNER_COUNT; i++) {
        const char *end = start + strcspn(start, ",");
        const bool is_last = i == 2 * CORNER_COUNT - 1;
        double *value = i % 2 ? &corners->at[i / 2].y : &corners->at[i / 2].x;
        if ((*end == '\0') != is_last || number_parse(span_trim(span_between(start, end)),
                                                      DECIMAL_POINT, value) != NUMBER_VALID) {
            return FAIL(error,
                        "corners must be eight numbers, x,y,x,y,x,y,x,y in pixels, clockwise "
                        "from the top left, not \"%.*s\"",
                        SPAN_QUOTED(span_of(string)));
        }
        start = end + 1;
    }
    return corners_check_shape(corners, error);
}

bool corners_check_shape(const struct corners *corners, struct error *error)
{
    for (int i = 0; i < CORNER_COUNT; i++) {
        const struct point before = corners->at[(i + CORNER_COUNT - 1) % CORNER_COUNT];
        const struct point here = corners->at[i];
        const struct point after = corners->at[(i + 1) % CORNER_COUNT];
        const double side_px = point_distance(here, after);
        if (side_px < LEAST_SIDE_PX) {
            return FAIL(error, "the %s and %s corners are less than %g pixels apart", NAMES[i],
                        NAMES[(i + 1) % CORNER_COUNT], LEAST_SIDE_PX);
        }
        if (!(point_turn(before, here, after) >=
              LEAST_SINE * side_px * point_distance(before, here))) {
            return FAIL(error, "the corners do not run clockwise round a screen: give top left, "
                               "top right, bottom right, bottom left");
        }
    }
    return true;
}

static bool is_within(double place_px, unsigned size_px)
{
    return place_px >= -OVERHANG_PX && place_px <= size_px - 1.0 + OVERHANG_PX;
}

bool corners_check(const struct corners *corners, unsigned width, unsigned height,
                   struct error *error)
{
    for (int i = 0; i < CORNER_COUNT; i++) {
        const struct point at = corners->at[i];
        if (!is_within(at.x, width) || !is_within(at.y, height)) {
            return FAIL(error, "the %s corner (%g, %g) is outside the photograph of %u x %u pixels",
                        NAMES[i], at.x, at.y, width, height);
        }
    }
    return corners_check_shape(corners, error);
}
