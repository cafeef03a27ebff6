#include "formats/time_step.h"

#include <math.h>

#define LONG_STEP 1.4 /* Times its neighbours. */
/* In periods. Rounding to half a period moves the line by 0.5; one lost sample moves it by 1. */
#define MIN_SHIFT 0.6
/* Rounding gives steps of two sizes, one at most twice the other. */
#define BEYOND_ROUNDING 2.5

/* The ticks on one side of a step. */
struct side {
    const struct tick *first;
    size_t count;
};

struct range {
    double least;
    double greatest;
};

static struct range widen(struct range range, double value)
{
    return (struct range){value < range.least ? value : range.least,
                          value > range.greatest ? value : range.greatest};
}

static struct range step_range(struct side side)
{
    struct range range = {INFINITY, -INFINITY};
    for (size_t i = 1; i < side.count; i++) {
        range = widen(range, side.first[i].time - side.first[i - 1].time);
    }
    return range;
}

static double slope_of(struct side side)
{
    const struct tick *last = side.first + side.count - 1;
    return side.count > NEAR_TICKS ? (last->time - side.first->time) / (last->row - side.first->row)
                                   : NAN;
}

/* How far a side's ticks lie above the line through `origin`. */
static struct range offsets_of(struct side side, struct tick origin, double period)
{
    struct range range = {INFINITY, -INFINITY};
    for (size_t i = 0; i < side.count; i++) {
        range = widen(range,
                      side.first[i].time - origin.time - (side.first[i].row - origin.row) * period);
    }
    return range;
}

static void find_sides(const struct tick *ticks, size_t count, size_t at, size_t reach,
                       struct side *before, struct side *after)
{
    const size_t behind = at < reach ? at : reach;
    const size_t ahead = count - at < reach ? count - at : reach;
    *before = (struct side){ticks + at - behind, behind};
    *after = (struct side){ticks + at, ahead};
}

/* Another gap nearby spoils one side, so the cleaner side gives the period and the scatter. */
static double period_if_line_moves(const struct tick *ticks, size_t count, size_t at)
{
    struct side before;
    struct side after;
    find_sides(ticks, count, at, SIDE_TICKS, &before, &after);
    const double period = fmin(slope_of(before), slope_of(after));
    const struct range low = offsets_of(before, ticks[at], period);
    const struct range high = offsets_of(after, ticks[at], period);
    /* A side cut short by the file's end shows too little of its scatter. */
    const double scatter = fmin(before.count >= after.count ? low.greatest - low.least : NAN,
                                after.count >= before.count ? high.greatest - high.least : NAN);
    return high.least - low.greatest > MIN_SHIFT * period + scatter ? period : NAN;
}

double time_step_period_at_gap(const struct tick *ticks, size_t count, size_t at)
{
    const double step = ticks[at].time - ticks[at - 1].time;
    struct side before;
    struct side after;
    find_sides(ticks, count, at, NEAR_TICKS + 1, &before, &after);
    const struct range early = step_range(before);
    const struct range late = step_range(after);
    if ((before.count > 1 && step < LONG_STEP * early.least) ||
        (after.count > 1 && step < LONG_STEP * late.least)) {
        return NAN;
    }
    const double greatest = fmax(early.greatest, late.greatest);
    const bool is_steady = before.count + after.count > 2 * NEAR_TICKS &&
                           greatest < (1 + STEADY_WITHIN) * fmin(early.least, late.least);
    if (is_steady && step > BEYOND_ROUNDING * greatest) {
        return fmin(slope_of(before), slope_of(after));
    }
    return period_if_line_moves(ticks, count, at);
}
