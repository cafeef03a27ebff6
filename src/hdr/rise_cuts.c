#include "hdr/rise_cuts.h"

#include <stdlib.h>

#include "dsp/stats.h"
#include "dsp/trace.h"

/* The step stands this far out of the trace's noise, and is this share of the reading at least. */
#define STEP_SIGMAS 8.0
#define MIN_STEP_SHARE 0.04

/* As shares of the step. The gap between the first two keeps noise from counting as edges. */
#define LIT_SHARE 0.55
#define UNLIT_SHARE 0.3
/* A desktop before or after the test is neither level. */
#define MAX_BLACK_SHARE 0.1
#define MIN_WHITE_SHARE 0.75
/* The light is this near to its level, or within the noise, once it has settled. */
#define SETTLED_SHARE 0.002
#define SETTLED_SIGMAS 3.5

/* Clear of the trace's smoothing. */
#define GUARD_S 0.06
#define PLATEAU_S 0.5
#define MIN_PLATEAU_SAMPLES 4
/* Less than this at an end of the recording does not show where the light settles. */
#define MIN_FIRST_BLACK_S 0.25
#define MIN_LAST_WHITE_S 1.0

struct search {
    const struct waveform *light;
    struct trace trace;
    struct rise_cuts *cuts;
};

/* The median of the points on one side of the trace's middle. */
static double usual_level(const struct trace *trace, bool is_upper, double *scratch)
{
    const double middle = (trace->least + trace->greatest) / 2;
    size_t count = 0;
    for (size_t i = 0; i < trace->count; i++) {
        if ((trace->level[i] >= middle) == is_upper) {
            scratch[count++] = trace->level[i];
        }
    }
    return stats_median(scratch, count);
}

/* A sensor inverts if its upper level is the one at the dark reading, or is below that. */
static bool find_levels(struct search *search, double dark, struct error *error)
{
    double *scratch = calloc(search->trace.count + 1, sizeof *scratch);
    if (!scratch) {
        return FAIL_MEMORY(error);
    }
    const double lower = usual_level(&search->trace, false, scratch);
    const double upper = usual_level(&search->trace, true, scratch);
    free(scratch);
    const bool is_inverted = upper - dark < MAX_BLACK_SHARE * (upper - lower);
    search->cuts->black = is_inverted ? upper : lower;
    search->cuts->white = is_inverted ? lower : upper;
    return true;
}

static double share_of(const struct search *search, double reading)
{
    return (reading - search->cuts->black) / (search->cuts->white - search->cuts->black);
}

/* The first point from `point` on that is clearly lit, or clearly not; or the trace's end. */
static size_t next_point(const struct search *search, size_t point, bool is_lit)
{
    for (; point < search->trace.count; point++) {
        const double share = share_of(search, search->trace.level[point]);
        if (is_lit ? share > LIT_SHARE : share < UNLIT_SHARE) {
            break;
        }
    }
    return point;
}

/* The reading from a half to four fifths of a hold, which is clear of both its edges. */
static double level_of(const struct trace *trace, struct stretch hold)
{
    const size_t length = stretch_length(hold);
    return stats_mean_of_samples(trace->level + hold.begin + length / 2, length * 3 / 10 + 1);
}

static double settled_within(const struct search *search)
{
    return SETTLED_SHARE * fabs(search->cuts->white - search->cuts->black) +
           SETTLED_SIGMAS * search->trace.noise;
}

static struct stretch in_samples(const struct trace *trace, size_t begin, size_t end)
{
    return (struct stretch){begin * trace->box, end * trace->box};
}

static size_t lesser(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Both plateaus lie as near to the edge as they can, since ripple is carried on from them. */
static struct stretch plateau_before(const struct search *search, struct stretch black)
{
    const struct trace *trace = &search->trace;
    const double level = level_of(trace, black);
    const size_t length = stretch_length(black);
    size_t end = black.end - 1;
    while (end > black.begin + length / 2 &&
           fabs(trace->level[end] - level) > settled_within(search)) {
        end--;
    }
    end -= lesser(trace_points(trace, GUARD_S), length / 8);
    return in_samples(trace, end - lesser(trace_points(trace, PLATEAU_S), length / 4), end);
}

static struct stretch plateau_after(const struct search *search, struct stretch white)
{
    const struct trace *trace = &search->trace;
    const double level = level_of(trace, white);
    const size_t latest = stretch_length(white) / 2;
    size_t settled = latest;
    while (settled > 0 &&
           fabs(trace->level[white.begin + settled] - level) <= settled_within(search)) {
        settled--;
    }
    /* As long again lets a tail die out that the noise hid. */
    const size_t begin = white.begin + lesser(2 * settled + trace_points(trace, GUARD_S), latest);
    const size_t length = lesser(trace_points(trace, PLATEAU_S), stretch_length(white) / 4);
    return in_samples(trace, begin, begin + length);
}

static void take_edge(const struct search *search, struct stretch black, struct stretch white,
                      bool is_black_whole)
{
    const struct trace *trace = &search->trace;
    const double black_s = (double)stretch_length(black) * trace->step_s;
    const double white_s = (double)stretch_length(white) * trace->step_s;
    const bool is_white_whole = white.end < trace->count;
    if ((!is_black_whole && black_s < MIN_FIRST_BLACK_S) ||
        (!is_white_whole && white_s < MIN_LAST_WHITE_S) ||
        share_of(search, level_of(trace, black)) > MAX_BLACK_SHARE ||
        share_of(search, level_of(trace, white)) < MIN_WHITE_SHARE) {
        return;
    }
    const struct sweep_cut cut = {search->light, plateau_before(search, black),
                                  plateau_after(search, white)};
    struct rise_cuts *cuts = search->cuts;
    if (lesser(stretch_length(cut.before), stretch_length(cut.after)) >= MIN_PLATEAU_SAMPLES) {
        /* The test's own lead-in is a shorter black than the others. */
        cuts->hold_s = cuts->count > 0 ? fmin(cuts->hold_s, black_s) : cuts->hold_s;
        cuts->hold_s = is_white_whole ? fmin(cuts->hold_s, white_s) : cuts->hold_s;
        cuts->items[cuts->count++] = cut;
    }
}

static void take_edges(const struct search *search)
{
    size_t fall = next_point(search, 0, false);
    while (search->cuts->count < HDR_RISE_EDGES) {
        const size_t rise = next_point(search, fall, true);
        if (rise == search->trace.count) {
            return;
        }
        const size_t next_fall = next_point(search, rise, false);
        take_edge(search, (struct stretch){fall, rise}, (struct stretch){rise, next_fall},
                  fall > 0);
        fall = next_fall;
    }
}

bool rise_cuts_find(const struct waveform *light, double dark, const struct progress *progress,
                    struct rise_cuts *cuts, struct error *error)
{
    *cuts = (struct rise_cuts){.hold_s = INFINITY};
    struct search search = {.light = light, .cuts = cuts};
    const bool is_done =
        trace_create(light, progress, &search.trace, error) && find_levels(&search, dark, error);
    const double step = fabs(cuts->white - cuts->black);
    if (is_done && step > STEP_SIGMAS * search.trace.noise &&
        step > MIN_STEP_SHARE * fabs(cuts->white - dark)) {
        take_edges(&search);
    }
    trace_free(&search.trace);
    return is_done;
}
