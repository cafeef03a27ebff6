#include "g2g/rows.h"

#include <stdlib.h>

#include "dsp/stats.h"
#include "standards/g2g_limits.h"

static struct g2g_transition empty_row(int from, int to)
{
    return (struct g2g_transition){
        .from = from,
        .to = to,
        .flaw = G2G_NOT_CAPTURED,
        .response_ms = FIGURE_UNKNOWN,
        .overshoot_percent = FIGURE_UNKNOWN,
        .delta_pq = FIGURE_UNKNOWN,
        .limit_percent = NAN,
        .limit_delta_pq = NAN,
        .in_average = true,
        .rate_hz = NAN,
        .pwm_hz = NAN,
        .from_level = NAN,
        .to_level = NAN,
        .picture = {.t10_s = NAN, .t90_s = NAN, .peak_s = NAN, .peak_percent = NAN},
    };
}

static struct g2g_transition judged_row(int from, int to, const struct g2g_options *options,
                                        struct findings *findings)
{
    const struct g2g_limits limits = g2g_limits(options->limits, options->revision, from, to);
    struct g2g_transition row = empty_row(from, to);
    row.limit_percent = limit_apply(limits.percent, findings);
    row.limit_delta_pq = limit_apply(limits.delta_pq, findings);
    row.in_average = limits.in_average;
    return row;
}

static bool create(struct g2g_result *result, enum cts_revision revision, size_t rows,
                   struct error *error)
{
    *result = (struct g2g_result){
        .revision = revision,
        .average_ms = FIGURE_UNKNOWN,
        .average_limit_ms = NAN,
        .max_overshoot_percent = NAN,
        .max_undershoot_percent = NAN,
        .pwm_hz = NAN,
    };
    if (rows == 0) {
        return FAIL(error, "there is no transition between two gray levels");
    }
    result->transitions = calloc(rows, sizeof *result->transitions);
    return result->transitions || FAIL_MEMORY(error);
}

bool rows_create_judged(struct g2g_result *result, const struct g2g_options *options,
                        struct findings *findings, struct error *error)
{
    const enum cts_revision revision = options->revision;
    const struct g2g_levels levels = g2g_levels(revision);
    if (!create(result, revision, levels.count * (levels.count - 1), error)) {
        return false;
    }
    result->is_judged = true;
    result->average_limit_ms =
        limit_apply(g2g_average_limit_ms(options->limits, revision), findings);
    result->min_repeats = (size_t)limit_apply(g2g_min_repeats(options->limits, revision), findings);
    for (size_t i = 0; i < levels.count; i++) {
        const int from = levels.codes[i];
        result->levels[result->level_count++] = from;
        for (size_t k = 0; k < levels.count; k++) {
            const int to = levels.codes[k];
            if (to != from) {
                result->transitions[result->transition_count++] =
                    judged_row(from, to, options, findings);
            }
        }
    }
    return true;
}

bool rows_create_unjudged(struct g2g_result *result, enum cts_revision revision,
                          const struct wanted_rows *wanted, struct error *error)
{
    size_t rows = 0;
    for (int cell = 0; cell < G2G_CODES * G2G_CODES; cell++) {
        rows += wanted->has[cell / G2G_CODES][cell % G2G_CODES];
    }
    if (!create(result, revision, rows, error)) {
        return false;
    }
    for (int from = 0; from < G2G_CODES; from++) {
        bool is_level = false;
        for (int to = 0; to < G2G_CODES; to++) {
            is_level |= wanted->has[from][to] || wanted->has[to][from];
            if (wanted->has[from][to]) {
                result->transitions[result->transition_count++] = empty_row(from, to);
            }
        }
        if (is_level) {
            result->levels[result->level_count++] = from;
        }
    }
    return true;
}

size_t rows_brightest_rise(const struct g2g_result *result)
{
    size_t index = result->transition_count - 1;
    while (index > 0 && result->transitions[index].from > result->transitions[index].to) {
        index--;
    }
    return index;
}

double rows_level(const struct g2g_result *result, int code)
{
    double readings[G2G_CODES];
    size_t count = 0;
    for (size_t i = 0; i < result->level_count; i++) {
        const struct g2g_transition *row = g2g_find_transition(result, result->levels[i], code);
        if (row && figure_is_known(row->response_ms)) {
            readings[count++] = row->to_level;
        }
    }
    return stats_median(readings, count);
}
