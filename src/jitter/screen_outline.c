/* All round a screen there is either a step up from the bezel or a black cell, and the steps end at
 * its corners. Every four lines are scored on that, and the best are then looked into. */
#include "jitter/screen_outline.h"

#include <string.h>

#include "jitter/screen_inside.h"

#define LEAST_WIDTH_SHARE 0.22 /* Of the picture's width. */
#define LEAST_ASPECT 1.05      /* 5:4 to 32:9, with room for perspective and for black bars. */
#define GREATEST_ASPECT 4.8
#define LEAST_SIDE_RATIO 0.7 /* Of opposite sides. */

/* Shares of a side. A seam can blacken most of a row, but little of a column. */
#define LEAST_SEEN_LEVEL 0.12
#define LEAST_SEEN_UPRIGHT 0.3
#define MOST_SPILT 0.25

/* The worth of a pixel of outline, where 1 is a step with another on the opposite side. A lone step
 * is worth less than black costs, so that a laptop in line with one side is not taken in. */
#define LONE_WORTH 0.2
#define BLACK_COST 0.3
#define SPILT_COST 2.0

/* The stretches past a corner in which a side must not go on: in rows above and below, which clears
 * a black bar, and in screen widths to the left and right. */
#define PAST_FROM_ROWS 0.25
#define PAST_TO_ROWS 0.85
#define PAST_NEAR_WIDTHS 0.03
#define PAST_FAR_WIDTHS 0.12
#define GOES_ON_ALONE 0.85 /* The share of a stretch for one line, */
#define GOES_ON_PAIRED 0.3 /* and for both, which frames dropped in turn may break up. */

#define BLUR_PX 3.0   /* Steps reach this far past a corner. */
#define CORNER_PX 8.0 /* The least stretch that tells anything. */

/* Much smaller than a rejected outline that scores better, an outline is a part of it or a laptop.
 */
#define LEAST_AREA_SHARE 0.75

/* An outline has more rows than another if it is higher by this many, and if its two upright sides
 * are together lit for this share of what it adds. One row may instead be lit between black ends.
 */
#define MORE_ROWS 0.5
#define MORE_ROWS_LIT 0.4
#define ONE_MORE_ROW 1.5
#define ONE_MORE_ROW_LIT 0.6

#define SHORTLIST 64
#define NEAR_SHARE 0.06 /* Of a side's length. */

struct candidate {
    struct outline outline;
    double score;
};

struct contest {
    const struct sketch *sketch;
    const struct screen_pattern *pattern;
    struct candidate leader; /* Whether or not its sides go on. */
    struct candidate shortlist[SHORTLIST];
    size_t count;
};

/* A top or bottom line between two upright ones. */
struct rung {
    const struct picture_line *line;
    struct point left, right;
};

static bool is_side(const struct picture_line *line, double from, double to)
{
    const double least_seen = side_is_level(line->side) ? LEAST_SEEN_LEVEL : LEAST_SEEN_UPRIGHT;
    return picture_line_length(line->seen, from, to) >= least_seen * (to - from) &&
           picture_line_length(line->spilt, from, to) <= MOST_SPILT * (to - from);
}

static bool has_screen_shape(const struct outline *outline)
{
    const double top = outline_length(outline, SIDE_TOP);
    const double bottom = outline_length(outline, SIDE_BOTTOM);
    const double left = outline_length(outline, SIDE_LEFT);
    const double right = outline_length(outline, SIDE_RIGHT);
    return top + bottom >= LEAST_ASPECT * (left + right) &&
           top + bottom <= GREATEST_ASPECT * (left + right) && top >= LEAST_SIDE_RATIO * bottom &&
           bottom >= LEAST_SIDE_RATIO * top && left >= LEAST_SIDE_RATIO * right &&
           right >= LEAST_SIDE_RATIO * left;
}

static double score_of(const struct outline *outline, const struct screen_pattern *pattern)
{
    double seen[SIDE_COUNT];
    double score = 0;
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        const double from = outline_start(outline, side);
        const double to = outline_end(outline, side);
        const double spilt = picture_line_length(outline->lines[side]->spilt, from, to);
        seen[side] = picture_line_length(outline->lines[side]->seen, from, to);
        /* The seam of a single row cuts its top and its bottom alike. */
        const bool may_be_black = pattern->rows == 1 && side_is_level(side);
        score -= SPILT_COST * spilt;
        score -= may_be_black ? 0 : BLACK_COST * (to - from - seen[side] - spilt);
    }
    for (int side = 0; side < 2; side++) {
        score += 2 * fmin(seen[side], seen[side + 2]);
        score += LONE_WORTH * fabs(seen[side] - seen[side + 2]);
    }
    return score;
}

/* The share that is lit, of a stretch measured outward from one end of a side. Only what lies in
 * the picture counts. */
static double lit_past(const struct contest *contest, const struct outline *outline, enum side side,
                       bool at_end, double from_px, double to_px)
{
    const struct image *levels = &contest->sketch->levels;
    const double corner = at_end ? outline_end(outline, side) : outline_start(outline, side);
    const double size_px = side_is_level(side) ? levels->width : levels->height;
    to_px = fmin(to_px, at_end ? size_px - corner : corner);
    if (to_px - from_px < STATION_PX) {
        return 0;
    }
    const int outward = at_end ? 1 : -1;
    return picture_line_length(outline->lines[side]->lit, corner + outward * from_px,
                               corner + outward * to_px) /
           (to_px - from_px);
}

/* For a side and the one opposite, at either end. */
static bool pair_goes_on(const struct contest *contest, const struct outline *outline,
                         enum side side, double from_px, double to_px)
{
    for (int at_end = 0; at_end < 2; at_end++) {
        const double one = lit_past(contest, outline, side, at_end, from_px, to_px);
        const double other = lit_past(contest, outline, side + 2, at_end, from_px, to_px);
        if (fmax(one, other) >= GOES_ON_ALONE || fmin(one, other) >= GOES_ON_PAIRED) {
            return true;
        }
    }
    return false;
}

/* Then the outline holds only a part of the screen. */
static bool sides_go_on(const struct contest *contest, const struct outline *outline)
{
    const double width_px = outline_length(outline, SIDE_TOP);
    const double row_px = outline_length(outline, SIDE_LEFT) / contest->pattern->rows;
    return pair_goes_on(contest, outline, SIDE_RIGHT, fmax(PAST_FROM_ROWS * row_px, BLUR_PX),
                        fmax(PAST_TO_ROWS * row_px, BLUR_PX + CORNER_PX)) ||
           pair_goes_on(contest, outline, SIDE_TOP, BLUR_PX,
                        fmax(PAST_NEAR_WIDTHS * width_px, BLUR_PX + CORNER_PX)) ||
           pair_goes_on(contest, outline, SIDE_TOP, BLUR_PX, PAST_FAR_WIDTHS * width_px);
}

static bool reaches_corner(const struct outline *outline, enum side side, bool at_end)
{
    const double corner = at_end ? outline_end(outline, side) : outline_start(outline, side);
    const int inward = at_end ? -1 : 1;
    return picture_line_length(outline->lines[side]->seen, corner + inward * STATION_PX,
                               corner + inward * CORNER_PX) > 0;
}

/* Whether a side is seen up to both its corners while its neighbours stop short of them. A black
 * cell hides both sides of a corner, so this one is the edge of something further out. */
static bool has_detached_side(const struct outline *outline)
{
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        const bool is_last = side == SIDE_RIGHT || side == SIDE_BOTTOM;
        if (reaches_corner(outline, side, false) && reaches_corner(outline, side, true) &&
            !reaches_corner(outline, (side + SIDE_COUNT - 1) % SIDE_COUNT, is_last) &&
            !reaches_corner(outline, (side + 1) % SIDE_COUNT, is_last)) {
            return true;
        }
    }
    return false;
}

static void enter(struct contest *contest, const struct outline *outline)
{
    const struct candidate candidate = {*outline, score_of(outline, contest->pattern)};
    if (candidate.score > contest->leader.score) {
        contest->leader = candidate;
    }
    size_t place = contest->count;
    while (place > 0 && contest->shortlist[place - 1].score < candidate.score) {
        place--;
    }
    if (candidate.score <= 0 || place == SHORTLIST || sides_go_on(contest, outline) ||
        has_detached_side(outline)) {
        return;
    }
    contest->count += contest->count < SHORTLIST;
    memmove(&contest->shortlist[place + 1], &contest->shortlist[place],
            (contest->count - 1 - place) * sizeof candidate);
    contest->shortlist[place] = candidate;
}

static size_t find_rungs(const struct sketch *sketch, enum side side,
                         const struct picture_line *left, const struct picture_line *right,
                         struct rung *rungs)
{
    size_t count = 0;
    for (size_t i = 0; i < sketch->lines[side].count; i++) {
        const struct picture_line *line = &sketch->lines[side].items[i];
        const struct rung rung = {line, picture_lines_meet(line, left),
                                  picture_lines_meet(line, right)};
        if (rung.right.x - rung.left.x >= LEAST_WIDTH_SHARE * sketch->levels.width &&
            is_side(line, rung.left.x, rung.right.x)) {
            rungs[count++] = rung;
        }
    }
    return count;
}

static void enter_all_between(struct contest *contest, const struct picture_line *left,
                              const struct picture_line *right)
{
    struct rung tops[PICTURE_LINES_MOST];
    struct rung bottoms[PICTURE_LINES_MOST];
    const size_t top_count = find_rungs(contest->sketch, SIDE_TOP, left, right, tops);
    const size_t bottom_count = find_rungs(contest->sketch, SIDE_BOTTOM, left, right, bottoms);
    for (const struct rung *top = tops; top < tops + top_count; top++) {
        for (const struct rung *bottom = bottoms; bottom < bottoms + bottom_count; bottom++) {
            const struct outline outline = {{top->line, right, bottom->line, left},
                                            {{top->left, top->right, bottom->right, bottom->left}}};
            if (has_screen_shape(&outline) && is_side(left, top->left.y, bottom->left.y) &&
                is_side(right, top->right.y, bottom->right.y)) {
                enter(contest, &outline);
            }
        }
    }
}

static double area_of(const struct outline *outline)
{
    const struct point *at = outline->corners.at;
    return (point_turn(at[0], at[1], at[2]) + point_turn(at[0], at[2], at[3])) / 2;
}

static double lit_length(const struct outline *outline, enum side side)
{
    return picture_line_length(outline->lines[side]->lit, outline_start(outline, side),
                               outline_end(outline, side));
}

/* Black cells at the end of an outer row can make the rest of the screen score better. */
static bool has_more_rows(const struct outline *outline, const struct outline *than, unsigned rows)
{
    double added_px = 0;
    double lit_px = 0;
    for (enum side side = SIDE_RIGHT; side < SIDE_COUNT; side += 2) {
        if (outline->lines[side] != than->lines[side]) {
            return false;
        }
        added_px += (outline_length(outline, side) - outline_length(than, side)) / 2;
        lit_px += lit_length(outline, side) - lit_length(than, side);
    }
    const double added_rows = added_px * rows / outline_length(than, SIDE_LEFT);
    const enum side moved =
        outline->lines[SIDE_TOP] != than->lines[SIDE_TOP] ? SIDE_TOP : SIDE_BOTTOM;
    const bool adds_lit_row =
        added_rows <= ONE_MORE_ROW && !reaches_corner(outline, moved, false) &&
        !reaches_corner(outline, moved, true) &&
        lit_length(outline, moved) >= ONE_MORE_ROW_LIT * outline_length(outline, moved);
    return added_rows >= MORE_ROWS && (lit_px >= MORE_ROWS_LIT * added_px || adds_lit_row);
}

static const struct outline *winner_of(const struct contest *contest)
{
    const struct outline *winner = NULL;
    for (size_t i = 0; i < contest->count; i++) {
        const struct outline *outline = &contest->shortlist[i].outline;
        const bool is_better =
            winner ? has_more_rows(outline, winner, contest->pattern->rows)
                   : area_of(outline) >= LEAST_AREA_SHARE * area_of(&contest->leader.outline);
        if (is_better &&
            !outline_holds_bezel(&contest->sketch->levels, outline, contest->pattern)) {
            winner = outline;
        }
    }
    return winner;
}

bool outline_find(const struct sketch *sketch, const struct screen_pattern *pattern,
                  struct outline *outline)
{
    struct contest contest = {.sketch = sketch, .pattern = pattern};
    const struct picture_lines *lefts = &sketch->lines[SIDE_LEFT];
    const struct picture_lines *rights = &sketch->lines[SIDE_RIGHT];
    for (size_t left = 0; left < lefts->count; left++) {
        for (size_t right = 0; right < rights->count; right++) {
            enter_all_between(&contest, &lefts->items[left], &rights->items[right]);
        }
    }
    const struct outline *winner = winner_of(&contest);
    if (winner) {
        *outline = *winner;
    }
    return winner != NULL;
}

static bool passes_near(const struct picture_line *line, struct point at, double reach_px)
{
    return fabs(picture_line_across(line, side_along(line->side, at)) -
                side_across(line->side, at)) <= reach_px;
}

struct outline outline_near(const struct sketch *sketch, const struct corners *corners)
{
    struct outline outline = {.corners = *corners};
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        const double reach_px = NEAR_SHARE * outline_length(&outline, side);
        double longest_px = outline_length(&outline, side) / 2;
        for (size_t i = 0; i < sketch->lines[side].count; i++) {
            const struct picture_line *line = &sketch->lines[side].items[i];
            const double seen_px = picture_line_length(line->seen, outline_start(&outline, side),
                                                       outline_end(&outline, side));
            if (seen_px > longest_px && passes_near(line, corners->at[side], reach_px) &&
                passes_near(line, corners->at[(side + 1) % SIDE_COUNT], reach_px)) {
                longest_px = seen_px;
                outline.lines[side] = line;
            }
        }
    }
    return outline;
}
