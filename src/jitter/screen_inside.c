#include "jitter/screen_inside.h"

#include "dsp/image_sample.h"
#include "dsp/stats.h"

#define SAMPLES_ALONG 31

/* With fewer rows, one dropped frame can darken most of a column. */
#define LEAST_ROWS 3

/* What is narrower than this share of a cell is not one. */
#define NARROW_CELLS 0.7

/* Changes in the logarithm of the light over two pixels. A backlight fades more gently. */
#define RIM_STEP 0.12
#define RIM_DIP 0.06

#define COLUMNS_SEARCHED 400
#define DIVIDER_SHARE 0.4 /* Of the screen's usual light. */

/* The change in level at a depth inside a side, where most of the side agrees on it. */
static double step_at(const struct image *levels, const struct outline *outline, enum side side,
                      int depth_px)
{
    double steps[SAMPLES_ALONG];
    for (int i = 0; i < SAMPLES_ALONG; i++) {
        const double along = outline_start(outline, side) +
                             outline_length(outline, side) * (i + 0.5) / SAMPLES_ALONG;
        const struct picture_line *line = outline->lines[side];
        steps[i] = image_sample(levels, picture_line_point(line, along, depth_px + 1)) -
                   image_sample(levels, picture_line_point(line, along, depth_px - 1));
    }
    return stats_median(steps, SAMPLES_ALONG);
}

/* Whether a second step follows the side's own, which a halo from sharpening is too near to be. */
static bool has_rim(const struct image *levels, const struct outline *outline, enum side side,
                    double cell_px)
{
    const int halo_px = 3;
    double least = INFINITY;
    for (int depth_px = 1; depth_px < NARROW_CELLS * cell_px - 2; depth_px++) {
        const double step = step_at(levels, outline, side, depth_px);
        const bool rises_again = step > RIM_STEP && step > least + RIM_DIP;
        if (depth_px > halo_px && (rises_again || step < -RIM_STEP)) {
            return true;
        }
        least = fmin(least, step);
    }
    return false;
}

/* The level that nearly all of a column stays below. */
static double column_level(const struct image *levels, const struct homography *map, double across)
{
    double values[SAMPLES_ALONG];
    for (int i = 0; i < SAMPLES_ALONG; i++) {
        const struct point place = {across, (i + 0.5) / SAMPLES_ALONG};
        values[i] = image_sample(levels, homography_apply(map, place));
    }
    return stats_quantile(values, SAMPLES_ALONG, 0.9);
}

static bool has_divider(const struct image *levels, const struct outline *outline, unsigned columns)
{
    const struct homography map = homography_from_square(outline->corners.at);
    double profile[COLUMNS_SEARCHED];
    double sorted[COLUMNS_SEARCHED];
    for (int i = 0; i < COLUMNS_SEARCHED; i++) {
        sorted[i] = profile[i] = column_level(levels, &map, (i + 0.5) / COLUMNS_SEARCHED);
    }
    const double dark = stats_median(sorted, COLUMNS_SEARCHED) + log(DIVIDER_SHARE);
    int run = 0;
    for (int i = 0; i < COLUMNS_SEARCHED; i++) {
        if (profile[i] < dark) {
            run++;
        } else if (run > 0 && run < i && run < NARROW_CELLS * COLUMNS_SEARCHED / columns) {
            return true;
        } else {
            run = 0;
        }
    }
    return false;
}

bool outline_holds_bezel(const struct image *levels, const struct outline *outline,
                         const struct screen_pattern *pattern)
{
    if (pattern->rows < LEAST_ROWS) {
        return false;
    }
    const double cell_width_px = outline_length(outline, SIDE_TOP) / pattern->columns;
    const double cell_height_px = outline_length(outline, SIDE_LEFT) / pattern->rows;
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        const bool is_level = side_is_level(side);
        if (!(is_level && pattern->has_bars) &&
            has_rim(levels, outline, side, is_level ? cell_height_px : cell_width_px)) {
            return true;
        }
    }
    return has_divider(levels, outline, pattern->columns);
}
