#include "g2g/holds.h"

#include <stdlib.h>

#include "base/array.h"
#include "dsp/stats.h"

#define NOISE_SIGMAS 6.0
/* The least step of the CTS is a fifth of its brighter level, and at a gamma of 2.8 the step from
 * black to code 31 is 0.27 % of white. A slow edge shows half its step within the trace's arms. */
#define FLUTTER_SHARE_OF_LIGHT 0.04
#define FLUTTER_SHARE_OF_RANGE 5e-4
#define ALTERNATION_SHARE_OF_STEP 0.3
/* An edge's own overshoot returns within this time. */
#define ALONE_S 0.06

/* As shares of the typical hold. */
#define BUMP_SHARE 0.45
#define SHORTEST_SHARE 0.7
#define LONGEST_SHARE 1.5
#define LONGEST_USED_SHARE 1.15
/* Enough however long the other holds are. */
#define LONG_ENOUGH_S 0.2
#define LONGEST_USED_S 2.0

/* As shares of a hold: a level is read from its middle until the next edge may have begun. A slow
 * pixel starts to move tens of milliseconds before its steepest point. */
#define SETTLED_SHARE 0.5
#define GUARD_SHARE 0.16
#define MAX_GUARD_S 0.1
#define MAX_PLATEAU_S 0.2
#define MIN_PLATEAU_SAMPLES 4

static bool start_hold(struct holds *holds, size_t point, double strength, struct error *error)
{
    struct hold *items =
        array_reserve(holds->items, &holds->capacity, holds->count + 1, sizeof *items);
    if (!items) {
        return FAIL_MEMORY(error);
    }
    holds->items = items;
    items[holds->count++] = (struct hold){{point, point}, NAN, strength, HOLD_UNKNOWN};
    return true;
}

/* Of equal changes the first counts. The nearest points are tried first, to fail soon. */
static bool is_greatest_change(const struct trace *trace, size_t point, size_t reach)
{
    const float change = trace_change(trace, point);
    for (size_t away = 1; away <= reach; away++) {
        if ((point >= trace->arm + away && trace_change(trace, point - away) >= change) ||
            (point + away + trace->arm < trace->count &&
             trace_change(trace, point + away) > change)) {
            return false;
        }
    }
    return true;
}

static bool find_changes(struct holds *holds, double black, struct error *error)
{
    const struct trace *trace = holds->trace;
    const size_t reach = trace_points(trace, ALONE_S);
    const double least = fmax(NOISE_SIGMAS * trace->noise,
                              FLUTTER_SHARE_OF_RANGE * (trace->greatest - trace->least));
    for (size_t i = trace->arm; i + trace->arm < trace->count; i++) {
        const double change = trace_change(trace, i);
        const double flutter = FLUTTER_SHARE_OF_LIGHT * fabs(trace->level[i] - black);
        if (change > least && !(change <= flutter) && is_greatest_change(trace, i, reach) &&
            !start_hold(holds, i, change, error)) {
            return false;
        }
    }
    return true;
}

/* Sets each hold's end, and the typical length, to which the two ends count only if need be. */
static bool measure_lengths(struct holds *holds, struct error *error)
{
    double *lengths = calloc(holds->count, sizeof *lengths);
    if (!lengths) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < holds->count; i++) {
        struct stretch *span = &holds->items[i].span;
        span->end = i + 1 < holds->count ? holds->items[i + 1].span.begin : holds->trace->count;
        lengths[i] = (double)stretch_length(*span);
    }
    holds->typical = holds->count > 2 ? stats_median(lengths + 1, holds->count - 2)
                                      : fmin(lengths[0], lengths[holds->count - 1]);
    free(lengths);
    return true;
}

/* The steps into and out of idle time may be greater than those between the two levels. */
static double alternation_strength(const struct holds *holds)
{
    double best = 0;
    for (size_t i = 1; i < holds->count; i++) {
        const size_t last = i + 2 < holds->count ? i + 2 : holds->count - 1;
        double least = holds->items[i].strength;
        for (size_t k = last > 3 ? last - 2 : 1; k <= last; k++) {
            least = fmin(least, holds->items[k].strength);
        }
        best = fmax(best, least);
    }
    return best;
}

static void drop_weak_changes(struct holds *holds, double least)
{
    size_t kept = 1;
    for (size_t i = 1; i < holds->count; i++) {
        if (holds->items[i].strength >= least) {
            holds->items[kept++] = holds->items[i];
        }
    }
    holds->count = kept;
}

/* An edge that pauses on its way shows as two changes, of which the stronger stays. */
static void drop_bumps(struct holds *holds)
{
    size_t kept = 1;
    for (size_t i = 1; i < holds->count; i++) {
        struct hold *last = &holds->items[kept - 1];
        const double apart = (double)(holds->items[i].span.begin - last->span.begin);
        if (kept == 1 || apart >= BUMP_SHARE * holds->typical) {
            holds->items[kept++] = holds->items[i];
        } else if (holds->items[i].strength > last->strength) {
            *last = holds->items[i];
        }
    }
    holds->count = kept;
}

static double settled_level(const struct trace *trace, struct stretch span)
{
    const double length = (double)stretch_length(span);
    const size_t first = (size_t)(SETTLED_SHARE * length);
    const size_t last = (size_t)((1 - 1.5 * GUARD_SHARE) * length);
    return stats_mean_of_samples(trace->level + span.begin + first, last - first + 1);
}

bool holds_find(const struct trace *trace, double black, struct holds *holds, struct error *error)
{
    *holds = (struct holds){.trace = trace};
    if (!start_hold(holds, 0, 0, error) || !find_changes(holds, black, error)) {
        return false;
    }
    if (isnan(black)) {
        drop_weak_changes(holds, ALTERNATION_SHARE_OF_STEP * alternation_strength(holds));
    }
    if (!measure_lengths(holds, error)) {
        return false;
    }
    drop_bumps(holds);
    if (!measure_lengths(holds, error)) {
        return false;
    }
    for (size_t i = 0; i < holds->count; i++) {
        holds->items[i].level = settled_level(trace, holds->items[i].span);
    }
    return true;
}

bool holds_is_regular(const struct holds *holds, size_t index)
{
    const double share = (double)stretch_length(holds->items[index].span) / holds->typical;
    return share >= SHORTEST_SHARE && share <= LONGEST_SHARE;
}

bool holds_join(struct holds *holds, struct error *error)
{
    size_t kept = 1;
    for (size_t i = 1; i < holds->count; i++) {
        const int label = holds->items[i].label;
        if (label == HOLD_UNKNOWN || label != holds->items[kept - 1].label) {
            holds->items[kept++] = holds->items[i];
        }
    }
    holds->count = kept;
    return measure_lengths(holds, error);
}

/* How much of a hold is used, so that a paused one weighs as the others do. NAN if too short. */
static double used_s(const struct holds *holds, size_t index)
{
    const double typical_s = holds_typical_s(holds);
    const double length_s = (double)stretch_length(holds->items[index].span) * holds->trace->step_s;
    if (length_s < fmin(SHORTEST_SHARE * typical_s, LONG_ENOUGH_S)) {
        return NAN;
    }
    return fmin(fmin(length_s, LONGEST_USED_SHARE * typical_s), LONGEST_USED_S);
}

/* The settled stretch of a hold that ends at `end_s`. */
static struct stretch plateau(const struct waveform *light, double end_s, double length_s)
{
    const double guard_s = fmin(GUARD_SHARE * length_s, MAX_GUARD_S);
    const double plateau_s = fmin((1 - SETTLED_SHARE) * length_s - guard_s, MAX_PLATEAU_S);
    return (struct stretch){(size_t)((end_s - guard_s - plateau_s) * light->rate_hz),
                            (size_t)((end_s - guard_s) * light->rate_hz)};
}

static bool has_gap(const struct waveform *light, struct stretch span)
{
    for (size_t i = 0; i < light->gap_count; i++) {
        if (light->gaps[i].before_sample > span.begin && light->gaps[i].before_sample < span.end) {
            return true;
        }
    }
    return false;
}

bool holds_cut(const struct holds *holds, size_t index, const struct waveform *light,
               struct sweep_cut *cut)
{
    const double edge_s = (double)holds->items[index].span.begin * holds->trace->step_s;
    const double before_s = used_s(holds, index - 1);
    const double after_s = used_s(holds, index);
    if (isnan(before_s) || isnan(after_s)) {
        return false;
    }
    *cut = (struct sweep_cut){light, plateau(light, edge_s, before_s),
                              plateau(light, edge_s + after_s, after_s)};
    return stretch_length(cut->before) >= MIN_PLATEAU_SAMPLES &&
           stretch_length(cut->after) >= MIN_PLATEAU_SAMPLES &&
           !has_gap(light, (struct stretch){cut->before.begin, cut->after.end});
}

void holds_free(struct holds *holds)
{
    free(holds->items);
    *holds = (struct holds){0};
}
