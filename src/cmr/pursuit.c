#include "cmr/pursuit.h"

#include <math.h>
#include <string.h>

#include "base/wide_vectors.h"

/* How far cubic interpolation reaches. Linear interpolation would widen a sharp edge. */
#define REACH 2

/* The integral of the Catmull-Rom kernel from 0 to `to`. */
static double kernel_integral(double to)
{
    const double t = fabs(to) < REACH ? fabs(to) : REACH;
    const double area = t <= 1 ? t * (1 + t * t * (0.375 * t - 5.0 / 6))
                               : t * (2 + t * (-2 + t * (5.0 / 6 - t / 8))) - 1.0 / 6;
    return copysign(area, to);
}

/* How far the eye has come when a frame takes over. The first and last frames also stand for the
 * rest of the refresh, so that the whole is a whole number of display pixels and the grid cancels.
 */
static double travel_before(const struct cmr_pace *pace, size_t frame)
{
    if (frame == 0 || frame == pace->frames) {
        return frame == 0 ? 0 : pace->travel;
    }
    return pace->travel * (0.5 + (frame - pace->frames / 2.0) / pace->refresh_frames);
}

size_t cmr_pursuit_length(unsigned width, const struct cmr_pace *pace)
{
    return (size_t)fmax(width - ceil(pace->travel) - 2 * REACH, 0);
}

double cmr_pursuit_index(unsigned width, const struct cmr_pace *pace, bool is_rightward,
                         double column)
{
    const double index = column - REACH - pace->travel / 2;
    return is_rightward ? cmr_pursuit_length(width, pace) - 1.0 - index : index;
}

/* Adds the row, spread over the shifts between `from` and `to`. */
WIDE_VECTORS static void add_spread(const float *row, double from, double to, double share,
                                    float *restrict seen, size_t length)
{
    for (int shift = (int)floor(from) - REACH + 1; shift < ceil(to) + REACH; shift++) {
        const float weight =
            (float)(share * (kernel_integral(to - shift) - kernel_integral(from - shift)));
        const float *shifted = row + REACH + shift;
        for (size_t i = 0; i < length; i++) {
            seen[i] += weight * shifted[i];
        }
    }
}

void cmr_pursue(const float *rows, size_t stride, unsigned width, const struct cmr_pace *pace,
                bool is_rightward, float *seen)
{
    const size_t length = cmr_pursuit_length(width, pace);
    memset(seen, 0, length * sizeof *seen);
    for (size_t i = 0; i < pace->frames; i++) {
        const size_t frame = is_rightward ? i : pace->frames - 1 - i;
        add_spread(rows + frame * stride, travel_before(pace, i), travel_before(pace, i + 1),
                   1 / pace->travel, seen, length);
    }
    for (size_t i = 0; is_rightward && i < length / 2; i++) {
        const float left = seen[i];
        seen[i] = seen[length - 1 - i];
        seen[length - 1 - i] = left;
    }
}
