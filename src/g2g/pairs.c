#include "g2g/g2g.h"

#include <stdlib.h>

#include "base/text.h"
#include "dsp/capture_checks.h"
#include "dsp/saturation.h"
#include "dsp/stats.h"
#include "g2g/advice.h"
#include "g2g/holds.h"
#include "g2g/jobs.h"
#include "g2g/judge.h"
#include "g2g/pair_levels.h"
#include "g2g/rows.h"
#include "g2g/takes.h"
#include "standards/g2g_limits.h"

/* A hold further than this share of the step from both levels shows something else. */
#define SAME_LEVEL_SHARE 0.25
/* Idle time may show any gray, so it must match closely to count as a pause on a level. */
#define PAUSED_LEVEL_SHARE 0.03

struct folder {
    const struct g2g_pair_source *source;
    const struct g2g_options *options;
    struct g2g_result *result;
    struct findings *findings; /* For each row. */
    double *hold_s;
    struct ripples ripples; /* Of the brightest pair. */
};

/* The levels are read from the regular holds, or from all if those are too few. */
static bool label_two_levels(struct holds *holds, struct error *error)
{
    double *levels = calloc(holds->count, sizeof *levels);
    if (!levels) {
        return FAIL_MEMORY(error);
    }
    size_t count = 0;
    for (size_t i = 0; i < holds->count; i++) {
        if (holds->count < 5 || holds_is_regular(holds, i)) {
            levels[count++] = holds->items[i].level;
        }
    }
    const double outer = count < 8 ? 0 : 0.2;
    const double two[2] = {stats_quantile(levels, count, outer),
                           stats_quantile(levels, count, 1 - outer)};
    free(levels);
    for (size_t i = 0; i < holds->count; i++) {
        const double share = holds_is_regular(holds, i) ? SAME_LEVEL_SHARE : PAUSED_LEVEL_SHARE;
        for (int label = 0; label < 2; label++) {
            if (fabs(holds->items[i].level - two[label]) < share * (two[1] - two[0])) {
                holds->items[i].label = label;
            }
        }
    }
    return holds_join(holds, error);
}

static bool gather_takes(const struct holds *holds, const struct waveform *light,
                         struct rails rails, struct takes *takes, struct error *error)
{
    for (size_t i = 1; i < holds->count; i++) {
        struct take take = {.rails = rails, .is_rise = holds->items[i].label == 1};
        if (holds->items[i - 1].label != HOLD_UNKNOWN && holds->items[i].label != HOLD_UNKNOWN &&
            holds_cut(holds, i, light, &take.cut) && !takes_add(takes, take, error)) {
            return false;
        }
    }
    return true;
}

/* Stands until a take says otherwise. Two clipped levels look like no edge. */
static bool reject_both(const struct folder *folder, struct g2g_pair pair,
                        const struct waveform *light, const struct rails *rails,
                        struct error *error)
{
    const struct stretch whole = {0, light->count};
    const enum g2g_flaw flaw = saturation_spoils(light, rails, whole, folder->options->dark)
                                   ? G2G_LEVEL_CLIPPED
                                   : G2G_NO_EDGE;
    return takes_reject(g2g_find_transition(folder->result, pair.low, pair.high), flaw, light,
                        whole, error) &&
           takes_reject(g2g_find_transition(folder->result, pair.high, pair.low), flaw, light,
                        whole, error);
}

static bool cut_recording(const struct folder *folder, size_t row, const struct waveform *light,
                          struct takes *takes, struct error *error)
{
    const struct g2g_transition *rise = &folder->result->transitions[row];
    const struct rails rails = clipping_find_rails(light);
    struct trace trace;
    struct holds holds = {0};
    bool is_done = trace_create(light, NULL, &trace, error) &&
                   holds_find(&trace, NAN, &holds, error) && label_two_levels(&holds, error) &&
                   gather_takes(&holds, light, rails, takes, error);
    if (is_done && takes->count == 0) {
        is_done =
            reject_both(folder, (struct g2g_pair){rise->from, rise->to}, light, &rails, error);
    } else if (is_done && holds.count > 2) {
        folder->hold_s[row] = holds_typical_s(&holds);
    }
    capture_check_gaps(light, &folder->findings[row]);
    holds_free(&holds);
    trace_free(&trace);
    return is_done;
}

/* Each rise's job takes in the fall back. */
static bool measure_row(void *context, size_t row, struct error *error)
{
    struct folder *folder = context;
    const struct g2g_pair_source *source = folder->source;
    const struct g2g_pair pair = {folder->result->transitions[row].from,
                                  folder->result->transitions[row].to};
    struct waveform *lights = calloc(source->count, sizeof *lights);
    if (!lights) {
        return FAIL_MEMORY(error);
    }
    struct takes takes = {.ripples = folder->ripples};
    bool is_done = true;
    for (size_t i = 0; is_done && i < source->count; i++) {
        if (source->pairs[i].low == pair.low && source->pairs[i].high == pair.high) {
            is_done = source->load(source->context, i, &lights[i], error) &&
                      cut_recording(folder, row, &lights[i], &takes, error);
        }
    }
    is_done = is_done && (takes.count == 0 || takes_measure(&takes, pair, folder->options->dark,
                                                            folder->result, error));
    for (size_t i = 0; i < source->count; i++) {
        waveform_free(&lights[i]);
    }
    free(lights);
    if (row == rows_brightest_rise(folder->result)) {
        folder->ripples = takes.ripples;
    }
    takes_free(&takes);
    return is_done;
}

static void collect_findings(const struct folder *folder, struct findings *findings)
{
    double shortest_s = INFINITY;
    for (size_t i = 0; i < folder->result->transition_count; i++) {
        const struct g2g_transition *row = &folder->result->transitions[i];
        char subject[32];
        text_format(subject, sizeof subject, "Pair %d-%d", row->from, row->to);
        findings_merge(findings, &folder->findings[i], subject);
        findings_free(&folder->findings[i]);
        shortest_s = folder->hold_s[i] > 0 ? fmin(shortest_s, folder->hold_s[i]) : shortest_s;
    }
    if (folder->result->is_judged) {
        advice_on_holds(shortest_s, findings);
    }
}

static bool measure(struct folder *folder, struct findings *findings, struct error *error)
{
    const size_t rows = folder->result->transition_count;
    folder->findings = calloc(rows, sizeof *folder->findings);
    folder->hold_s = calloc(rows, sizeof *folder->hold_s);
    bool is_done = (folder->findings && folder->hold_s) || FAIL_MEMORY(error);
    if (is_done) {
        const struct jobs jobs = {rows, measure_row, folder, folder->options->progress,
                                  rows_brightest_rise(folder->result)};
        is_done = jobs_run(&jobs, error);
        collect_findings(folder, findings);
    }
    free(folder->findings);
    free(folder->hold_s);
    return is_done;
}

static bool create_rows(const struct g2g_pair_source *source, const struct g2g_options *options,
                        struct g2g_result *result, struct findings *findings, struct error *error)
{
    const enum cts_revision revision = options->revision;
    struct wanted_rows wanted = {0};
    for (size_t i = 0; i < source->count; i++) {
        const struct g2g_pair pair = source->pairs[i];
        if (g2g_is_level(revision, pair.low) && g2g_is_level(revision, pair.high)) {
            return rows_create_judged(result, options, findings, error);
        }
        wanted.has[pair.low][pair.high] = wanted.has[pair.high][pair.low] = true;
    }
    return rows_create_unjudged(result, revision, &wanted, error);
}

bool g2g_measure_pairs(const struct g2g_pair_source *source, const struct g2g_options *options,
                       struct g2g_result *result, struct findings *findings, struct error *error)
{
    struct folder folder = {.source = source, .options = options, .result = result};
    struct findings own = {0};
    const bool is_done =
        create_rows(source, options, result, &own, error) && measure(&folder, &own, error);
    if (is_done) {
        pair_levels_orient(result, options->dark);
        if (result->is_judged && pair_levels_agree(result, &own)) {
            judge_delta_pq(result, options->high_luminance);
        }
    }
    return judge_conclude(is_done, result, &own, findings);
}
