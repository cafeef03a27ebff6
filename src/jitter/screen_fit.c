#include "jitter/screen_fit.h"

#include <gsl/gsl_fit.h>
#include <string.h>

#include "dsp/image_sample.h"
#include "dsp/stats.h"

#define MARKS_PER_SIDE 96
#define LEAST_MARKS 8

/* A step is sought at this many places, a third of a sketch's pixel apart, on each side of its
 * line. Its logarithm is steepest further out than its light is. */
#define PROFILE_REACH 12
#define PROFILE_STEP_PX (1.0 / 3)
#define PROFILE_SIZE (2 * PROFILE_REACH + 1)
#define RISE_REACH 2

/* A narrow dim cell may lie between the bezel and a greater step. */
#define LEAST_OUTER_RISE 0.3

#define FIT_ROUNDS 8
#define CHORD_STRIDE 3
#define MEDIAN_TO_DEVIATION 1.4826
#define TUKEY_REACH 4.685    /* Deviations at which a mark loses all weight. */
#define LEAST_SCATTER_PX 0.2 /* In the photograph's light. */
#define USUAL_BARREL 0.03    /* Holds the term near 0 where the sides do not tell. */
#define MARKS_ALIKE 12       /* Neighbours err together: they lie on the same cell. */
#define GREATEST_BARREL 0.15
#define BARREL_PROBE 1e-3

/* Of the screen's width. Sides that scatter more are not those of a flat screen. */
#define MOST_SCATTER 0.005

/* Points on one side, in the file's pixels, and the straight line through them. */
struct marks {
    enum side side;
    size_t count;
    struct point at[MARKS_PER_SIDE];
    double weights[MARKS_PER_SIDE];
    double astray_px[MARKS_PER_SIDE];
    double scatter_px;
    struct picture_line line; /* As a perfect lens would show it. */
};

static int outermost_peak(const double *rises, int greatest)
{
    for (int i = RISE_REACH + 1; i < greatest; i++) {
        if (rises[i] >= LEAST_OUTER_RISE * rises[greatest] && rises[i] > rises[i - 1] &&
            rises[i] >= rises[i + 1]) {
            return i;
        }
    }
    return greatest;
}

/* The depth inside the line at which the light rises fastest; NAN if it does not rise. A rise that
 * still grows at the end of the profile is another step's, such as a thin bar's far side. */
static double step_depth(const struct image *light, const struct sketch *sketch,
                         const struct picture_line *line, double along, bool takes_far_step)
{
    double profile[PROFILE_SIZE] = {0};
    for (int i = 0; i < PROFILE_SIZE; i++) {
        for (int beside = -2; beside <= 2; beside++) {
            const struct point at = picture_line_point(line, along + beside / 2.0,
                                                       (i - PROFILE_REACH) * PROFILE_STEP_PX);
            profile[i] += image_sample(light, sketch_point_to_light(sketch, at));
        }
    }
    double rises[PROFILE_SIZE] = {0};
    int peak = 0;
    for (int i = RISE_REACH; i < PROFILE_SIZE - RISE_REACH; i++) {
        rises[i] = profile[i + RISE_REACH] - profile[i - RISE_REACH];
    }
    for (int i = RISE_REACH; i < PROFILE_SIZE - RISE_REACH; i++) {
        const bool is_end = i == RISE_REACH || i == PROFILE_SIZE - RISE_REACH - 1;
        const bool is_peak =
            takes_far_step || (!is_end && rises[i] > rises[i - 1] && rises[i] >= rises[i + 1]);
        peak = is_peak && rises[i] > rises[peak] ? i : peak;
    }
    if (peak == 0) {
        return NAN;
    }
    peak = side_is_level(line->side) ? peak : outermost_peak(rises, peak);
    const double before = rises[peak] - rises[peak - 1];
    const double after = rises[peak] - rises[peak + 1];
    return (peak - PROFILE_REACH + (before - after) / (2 * (before + after))) * PROFILE_STEP_PX;
}

static void mark_side(const struct photo *photo, const struct sketch *sketch,
                      const struct outline *outline, bool takes_far_step, struct marks *marks)
{
    const enum side side = marks->side;
    const struct picture_line *line = outline->lines[side];
    for (int i = 0; line && i < MARKS_PER_SIDE; i++) {
        const double along = outline_start(outline, side) +
                             outline_length(outline, side) * (i + 1) / (MARKS_PER_SIDE + 1);
        if (picture_line_length(line->seen, along - STATION_PX, along + STATION_PX) <
            2 * STATION_PX) {
            continue;
        }
        const double depth_px = step_depth(&photo->light, sketch, line, along, takes_far_step);
        if (!isnan(depth_px)) {
            const struct point at = picture_line_point(line, along, depth_px);
            marks->weights[marks->count] = 1;
            marks->at[marks->count++] =
                photo_point_to_file(photo, sketch_point_to_light(sketch, at));
        }
    }
    marks->count = marks->count < LEAST_MARKS ? 0 : marks->count;
}

static void fit_line(struct marks *marks, const struct lens *lens)
{
    double along[MARKS_PER_SIDE];
    double across[MARKS_PER_SIDE];
    for (size_t i = 0; i < marks->count; i++) {
        const struct point ideal = lens_undo(lens, marks->at[i]);
        along[i] = side_along(marks->side, ideal);
        across[i] = side_across(marks->side, ideal);
    }
    double unused[4];
    gsl_fit_wlinear(along, 1, marks->weights, 1, across, 1, marks->count, &marks->line.terms[0],
                    &marks->line.terms[1], &unused[0], &unused[1], &unused[2], &unused[3]);
    for (size_t i = 0; i < marks->count; i++) {
        marks->astray_px[i] = across[i] - picture_line_across(&marks->line, along[i]);
    }
}

/* How far a mark is from the line through two others. */
static double off_chord(const struct marks *marks, size_t first, size_t second, size_t index)
{
    const double start = side_along(marks->side, marks->at[first]);
    const double share = (side_along(marks->side, marks->at[index]) - start) /
                         (side_along(marks->side, marks->at[second]) - start);
    const double *astray = marks->astray_px;
    return astray[index] - astray[first] - share * (astray[second] - astray[first]);
}

static double median_size(const double *values, size_t count)
{
    double sizes[MARKS_PER_SIDE];
    for (size_t i = 0; i < count; i++) {
        sizes[i] = fabs(values[i]);
    }
    return stats_median(sizes, count);
}

/* Where the marks lie on two steps, least squares run between them. This measures them instead from
 * the chord that most are near, if that is better, and gives their median distance. */
static double follow_majority(struct marks *marks)
{
    const struct marks before = *marks;
    double least_px = median_size(marks->astray_px, marks->count);
    const size_t apart = marks->count / 3;
    for (size_t first = 0; first + apart < marks->count; first += CHORD_STRIDE) {
        double astray_px[MARKS_PER_SIDE];
        for (size_t i = 0; i < marks->count; i++) {
            astray_px[i] = off_chord(&before, first, first + apart, i);
        }
        const double median_px = median_size(astray_px, marks->count);
        if (median_px < least_px) {
            least_px = median_px;
            memcpy(marks->astray_px, astray_px, marks->count * sizeof *astray_px);
        }
    }
    return least_px;
}

static void reweigh(struct marks *marks, double least_scatter_px)
{
    marks->scatter_px = fmax(MEDIAN_TO_DEVIATION * follow_majority(marks), least_scatter_px);
    for (size_t i = 0; i < marks->count; i++) {
        const double share = marks->astray_px[i] / (TUKEY_REACH * marks->scatter_px);
        marks->weights[i] = pow(fmax(1 - share * share, 0) / marks->scatter_px, 2);
    }
}

/* One Gauss-Newton step towards the lens that leaves the marks least astray. */
static void improve_lens(const struct marks sides[SIDE_COUNT], struct lens *lens)
{
    struct lens probe = *lens;
    probe.barrel += BARREL_PROBE;
    double curvature = MARKS_ALIKE / (USUAL_BARREL * USUAL_BARREL);
    double gradient = lens->barrel * curvature;
    for (const struct marks *marks = sides; marks < sides + SIDE_COUNT; marks++) {
        struct marks probed = *marks;
        fit_line(&probed, &probe);
        for (size_t i = 0; i < marks->count; i++) {
            const double slope = (probed.astray_px[i] - marks->astray_px[i]) / BARREL_PROBE;
            gradient += marks->weights[i] * slope * marks->astray_px[i];
            curvature += marks->weights[i] * slope * slope;
        }
    }
    lens->barrel -= gradient / curvature;
}

/* False if a side that has marks stays crooked, or the lens is beyond belief. */
static bool fit_sides(const struct photo *photo, const struct sketch *sketch,
                      const struct outline *outline, bool takes_far_step,
                      struct marks sides[SIDE_COUNT], struct lens *lens)
{
    *lens = lens_of_picture(photo->width, photo->height, 0);
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        sides[side] = (struct marks){.side = side, .line.side = side};
        mark_side(photo, sketch, outline, takes_far_step, &sides[side]);
    }
    for (int round = 0; round <= FIT_ROUNDS; round++) {
        if (round > 0) {
            improve_lens(sides, lens);
        }
        for (enum side side = 0; side < SIDE_COUNT; side++) {
            fit_line(&sides[side], lens);
            reweigh(&sides[side], LEAST_SCATTER_PX * photo->scale);
            fit_line(&sides[side], lens);
        }
    }
    const double width_px = outline_length(outline, SIDE_TOP) * sketch->factor * photo->scale;
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        if (sides[side].count > 0 && sides[side].scatter_px > MOST_SCATTER * width_px) {
            return false;
        }
    }
    return fabs(lens->barrel) <= GREATEST_BARREL;
}

static bool fit_screen(const struct photo *photo, const struct sketch *sketch,
                       const struct outline *outline, bool takes_far_step, struct screen *screen)
{
    struct marks sides[SIDE_COUNT];
    struct lens lens;
    if (!fit_sides(photo, sketch, outline, takes_far_step, sides, &lens)) {
        return false;
    }
    *screen = (struct screen){0};
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        if (sides[side].count == 0) {
            return false;
        }
        const struct picture_line *line = &sides[side].line;
        const struct picture_line *before = &sides[(side + SIDE_COUNT - 1) % SIDE_COUNT].line;
        screen->corners.at[side] =
            lens_apply(&lens, side_is_level(side) ? picture_lines_meet(line, before)
                                                  : picture_lines_meet(before, line));
    }
    screen->map = screen_map_through(&lens, &screen->corners);
    return true;
}

/* Heavy blur merges a thin bar's two steps, and leaves only the far one to follow. */
bool screen_fit(const struct photo *photo, const struct sketch *sketch,
                const struct outline *outline, struct screen *screen)
{
    return fit_screen(photo, sketch, outline, false, screen) ||
           fit_screen(photo, sketch, outline, true, screen);
}

struct lens screen_fit_lens(const struct photo *photo, const struct sketch *sketch,
                            const struct outline *outline)
{
    struct marks sides[SIDE_COUNT];
    struct lens lens;
    return fit_sides(photo, sketch, outline, false, sides, &lens)
               ? lens
               : lens_of_picture(photo->width, photo->height, 0);
}
