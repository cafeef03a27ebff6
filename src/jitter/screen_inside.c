#include "jitter/screen_inside.h"

#include "dsp/image_sample.h"
#include "dsp/stats.h"
#include "standards/photo_patterns.h"

#define SAMPLES_ALONG 61

/* With fewer rows, one dropped frame can darken most of a column. */
#define LEAST_ROWS 3

/* What is narrower than this share of a cell is not one. */
#define NARROW_CELLS 0.7

/* Changes in the logarithm of the light over two pixels. A backlight fades more gently. */
#define RIM_STEP 0.12
#define RIM_DIP 0.06

/* Bars that can be told are this much darker in the logarithm, on more than this share of a side.
 * They are looked for at the side itself and further in than a bezel is wide. */
#define LEAST_BAR_DEPTH 0.2
#define BAR_QUANTILE 0.06
#define LIT_QUANTILE 0.75 /* Not the median: of two rows, one may begin with a black cell. */
#define AT_SIDE_PX 2
#define PAST_BEZEL_WIDTHS 0.035
#define FADED_BARS 0.25

#define COLUMNS_SEARCHED 400
#define DIVIDER_SHARE 0.4 /* Of the screen's usual light. */

static void read_inside(const struct image *levels, const struct outline *outline, enum side side,
                        int depth_px, double values[SAMPLES_ALONG])
{
    for (int i = 0; i < SAMPLES_ALONG; i++) {
        const double along = outline_start(outline, side) +
                             outline_length(outline, side) * (i + 0.5) / SAMPLES_ALONG;
        values[i] = image_sample(levels, picture_line_point(outline->lines[side], along, depth_px));
    }
}

/* The change in level at a depth inside a side, where most of the side agrees on it. */
static double step_at(const struct image *levels, const struct outline *outline, enum side side,
                      int depth_px)
{
    double steps[SAMPLES_ALONG];
    double outer[SAMPLES_ALONG];
    read_inside(levels, outline, side, depth_px + 1, steps);
    read_inside(levels, outline, side, depth_px - 1, outer);
    for (int i = 0; i < SAMPLES_ALONG; i++) {
        steps[i] -= outer[i];
    }
    return stats_median(steps, SAMPLES_ALONG);
}

static double bar_depth(const struct image *levels, const struct outline *outline, enum side side,
                        int depth_px)
{
    double values[SAMPLES_ALONG];
    read_inside(levels, outline, side, depth_px, values);
    const double usual = stats_quantile(values, SAMPLES_ALONG, LIT_QUANTILE);
    return usual - stats_quantile(values, SAMPLES_ALONG, BAR_QUANTILE);
}

static bool bars_stop_short(const struct image *levels, const struct outline *outline,
                            enum side side)
{
    const int further_px = (int)(PAST_BEZEL_WIDTHS * outline_length(outline, SIDE_TOP));
    const double further_in = bar_depth(levels, outline, side, further_px);
    return further_in > LEAST_BAR_DEPTH &&
           bar_depth(levels, outline, side, AT_SIDE_PX) < FADED_BARS * further_in;
}

/* Whether a second step follows the side's own, which a halo from sharpening is too near to be. */
static bool has_rim(const struct image *levels, const struct outline *outline, enum side side,
                    double plain_px)
{
    const int halo_px = 3;
    double least = INFINITY;
    for (int depth_px = 1; depth_px < NARROW_CELLS * plain_px - 2; depth_px++) {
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

static bool is_bezel(const struct image *levels, const struct outline *outline,
                     const struct screen_pattern *pattern, enum side side)
{
    if (side_is_level(side)) {
        const double row_px = outline_length(outline, SIDE_LEFT) / pattern->rows;
        return has_rim(levels, outline, side,
                       row_px * (pattern->has_bars ? FRAMEDROP_BAR_REACH : 1));
    }
    /* In random mode narrow cells may begin most rows, and look like a rim. But bars cross them. */
    if (pattern->has_bars) {
        return pattern->rows > 1 && bars_stop_short(levels, outline, side);
    }
    return has_rim(levels, outline, side, outline_length(outline, SIDE_TOP) / pattern->columns);
}

bool outline_holds_bezel(const struct image *levels, const struct outline *outline,
                         const struct screen_pattern *pattern)
{
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        if (is_bezel(levels, outline, pattern, side)) {
            return true;
        }
    }
    return pattern->rows >= LEAST_ROWS && has_divider(levels, outline, pattern->columns);
}
