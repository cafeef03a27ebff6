#include "jitter/framedrop.h"

#include "jitter/framedrop_checks.h"
#include "standards/photo_patterns.h"

#define LEAST_WIDTH 480 /* Points along a row. */
#define GREATEST_WIDTH 2000
#define POINTS_PER_CELL 16
#define WINDOW_REACH 0.2  /* Of the narrowest cell, to each side: clear of its blurred ends. */
#define NARROW_PIXELS 20  /* A blur of 2 pixels reaches the window in a cell narrower than this. */
#define WIDEST_ASPECT 4.2 /* 32:9, seen a little from above. */
#define ONE_ROW_ASPECT 1.52 /* Between 16:10, and 16:9 with bars added outside it. */
#define LEAST_PIXELS 3      /* Across a cell or a bar. */

/* The narrowest and widest cell, in mean cells, and the light of the first over that of the second.
 * In random mode the test tool gives a frame the value 0.35 + 0.5 / width, for its whole time. */
static struct frame_shapes shapes_in_cells(const struct framedrop_options *options)
{
    if (!options->random) {
        return (struct frame_shapes){.short_width = 1, .long_width = 1, .short_level = 1};
    }
    const double narrow = 2 * options->min_rate_hz / (options->min_rate_hz + options->rate_hz);
    const double wide = 2 - narrow;
    const double values = fmin(0.35 + 0.5 / narrow, 1) / (0.35 + 0.5 / wide);
    return (struct frame_shapes){true, narrow, wide, pow(values, PHOTO_GAMMA) * narrow / wide,
                                 false};
}

static bool choose_grid(const struct framedrop_options *options, struct pattern_grid *grid,
                        struct error *error)
{
    if (!framedrop_grid_for(options->rate_hz, grid)) {
        return FAIL(error, "the frame-drop pattern needs a rate from %g to %g Hz, not %g",
                    FRAMEDROP_LEAST_HZ, FRAMEDROP_GREATEST_HZ, options->rate_hz);
    }
    if (options->random &&
        !framedrop_random_grid_for(options->min_rate_hz, options->rate_hz, grid)) {
        return FAIL(error, "the random pattern needs a minimum rate from %g to %g Hz, not %g",
                    FRAMEDROP_LEAST_HZ, options->rate_hz, options->min_rate_hz);
    }
    return true;
}

static bool add_stretch(struct photo_view *view, const struct track *track, long from, long to,
                        struct error *error)
{
    const struct track_point *middle = &track->points[(from + to) / 2];
    const long row = from / track->width;
    const struct cell_view cell = {
        .row = (unsigned)row,
        .left = (double)(from - row * track->width) / track->width,
        .right = (double)(to - row * track->width) / track->width,
        .code = photo_view_code(middle->light),
        .state = middle->state,
    };
    return photo_view_add_cell(view, cell, error);
}

static bool list_cells(struct framedrop_result *result, const struct track *track,
                       struct error *error)
{
    const long cell = track->width / result->view.columns;
    for (long from = 0; from < track->count; from += cell) {
        result->dropped += track->points[from + cell / 2].state == CELL_FAULT;
        if (!add_stretch(&result->view, track, from, from + cell, error)) {
            return false;
        }
    }
    return true;
}

static bool list_stretches(struct photo_view *view, const struct track *track, struct error *error)
{
    for (long from = 0, to = 1; to <= track->count; to++) {
        const enum cell_state state = track->points[from].state;
        if (to % track->width != 0 && track->points[to].state == state) {
            continue;
        }
        if (state != CELL_COUNTED && !add_stretch(view, track, from, to, error)) {
            return false;
        }
        from = to;
    }
    return true;
}

static bool count_drops(const struct photo *photo, const struct screen *screen, struct track *track,
                        const struct frame_shapes *shapes, struct framedrop_result *result,
                        struct findings *findings, struct error *error)
{
    struct drop_tally tally;
    if (!framedrop_sort_track(track, shapes, &tally, error)) {
        return false;
    }
    if (!framedrop_check_outline(screen, track, shapes, &tally, findings)) {
        return true;
    }
    framedrop_check_tally(photo, track, shapes, &tally, findings);
    result->is_counted = true;
    result->noise_percent = 100 * track->noise;
    if (!result->random) {
        return list_cells(result, track, error);
    }
    result->dropped = tally.stretches;
    return list_stretches(&result->view, track, error);
}

/* Part of the pattern can pass for all of one with fewer rows, and any lit screen for a single row
 * with the bezel as its bars. Neither has the shape of a display. */
static bool check_aspect(const struct screen *screen, unsigned rows, struct findings *findings)
{
    const double aspect = corners_aspect(&screen->corners);
    if (screen->is_given || (aspect < WIDEST_ASPECT && (rows > 1 || aspect > ONE_ROW_ASPECT))) {
        return true;
    }
    findings_add(
        findings, FINDING_NO_PATTERN,
        "What was found is %.2f times as wide as it is high, which does not look like a whole "
        "screen with this rate's pattern. Check the rate. If it is right, " SCREEN_GIVE_CORNERS,
        aspect);
    return false;
}

/* Whether the pattern's finest parts span enough pixels to be read. If not, adds why. */
static bool check_size(const struct photo *photo, const struct screen *screen,
                       const struct pattern_grid *grid, struct frame_shapes *shapes,
                       struct findings *findings)
{
    const struct point *at = screen->corners.at;
    const double width = fmin(point_distance(at[0], at[1]), point_distance(at[3], at[2]));
    const double height = fmin(point_distance(at[0], at[3]), point_distance(at[1], at[2]));
    const double cell_pixels = width / photo->scale / grid->columns * shapes->short_width;
    const double bar_pixels = height / photo->scale / grid->rows * 2 * FRAMEDROP_BAR_REACH;
    shapes->is_narrow = cell_pixels < NARROW_PIXELS;
    if (fmin(cell_pixels, bar_pixels) >= LEAST_PIXELS) {
        return true;
    }
    findings_add(findings, FINDING_NOISY,
                 "The pattern's %s span only %.1f pixels as analysed, and need %d. Fill the frame "
                 "with the screen, or crop the photograph to it.",
                 cell_pixels < bar_pixels ? "cells" : "bars", fmin(cell_pixels, bar_pixels),
                 LEAST_PIXELS);
    return false;
}

static bool read_screen(const struct photo *photo, const struct screen *screen,
                        const struct framedrop_options *options, struct framedrop_result *result,
                        struct findings *findings, struct error *error)
{
    const struct pattern_grid grid = {result->view.rows, result->view.columns};
    struct frame_shapes shapes = shapes_in_cells(options);
    if (!check_aspect(screen, grid.rows, findings) ||
        !check_size(photo, screen, &grid, &shapes, findings)) {
        return true;
    }
    const double wanted =
        fmax(POINTS_PER_CELL / shapes.short_width, (double)LEAST_WIDTH / grid.columns);
    const unsigned cell = (unsigned)ceil(fmin(wanted, (double)GREATEST_WIDTH / grid.columns));
    shapes.short_width *= cell;
    shapes.long_width *= cell;
    const long reach = (long)fmax(WINDOW_REACH * shapes.short_width, 1);
    struct bars bars;
    struct track track = {0};
    bool done = bars_find(photo, screen, grid.rows, cell * grid.columns, &bars, error) &&
                track_read(&bars, reach, shapes.short_level, &track, error);
    if (done && framedrop_check_bars(&bars, &track, result, findings)) {
        done = count_drops(photo, screen, &track, &shapes, result, findings, error);
    }
    track_free(&track);
    bars_free(&bars);
    return done;
}

bool framedrop_measure(const struct photo *photo, const struct framedrop_options *options,
                       struct framedrop_result *result, struct findings *findings,
                       struct error *error)
{
    *result = (struct framedrop_result){
        .verdict = VERDICT_INCONCLUSIVE,
        .rate_hz = options->rate_hz,
        .min_rate_hz = options->random ? options->min_rate_hz : NAN,
        .random = options->random,
        .dropped_limit = (size_t)limit_apply(framedrop_limit(options->limits), findings),
        .noise_percent = NAN,
    };
    struct pattern_grid grid;
    if (!choose_grid(options, &grid, error) ||
        !progress_step(options->progress, "finding the screen", 0, error)) {
        return false;
    }
    screen_check_exposure(photo, findings);
    const struct screen_pattern pattern = {grid.rows, grid.columns, .has_bars = true};
    struct screen screen;
    bool found = false;
    if (!screen_locate(photo, &pattern, options->corners, &screen, &found, findings, error) ||
        !photo_view_start(&result->view, photo, found ? &screen : NULL, grid.rows, grid.columns,
                          error) ||
        !progress_step(options->progress, "reading the cells", 0.5, error)) {
        return false;
    }
    if (found && !read_screen(photo, &screen, options, result, findings, error)) {
        return false;
    }
    if (!result->is_counted && !findings_have(findings, FINDING_CLIPPED)) {
        framedrop_check_saturation(photo, findings);
    }
    if (result->is_counted && !findings_block_verdict(findings)) {
        result->verdict = result->dropped > result->dropped_limit ? VERDICT_FAIL : VERDICT_PASS;
    }
    return true;
}

void framedrop_result_free(struct framedrop_result *result)
{
    photo_view_free(&result->view);
}
