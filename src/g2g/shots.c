#include "g2g/g2g.h"

#include "dsp/saturation.h"
#include "dsp/stats.h"
#include "g2g/jobs.h"
#include "g2g/judge.h"
#include "g2g/rows.h"
#include "g2g/takes.h"

/* The shares of the time before the edge's middle, and after it, in which the levels are read. */
#define BEFORE_SHARE 0.6
#define AFTER_SHARE 0.45
#define MIN_BEFORE_S 0.001
#define MIN_AFTER_S 0.004
#define MIN_PLATEAU_SAMPLES 4
/* Refresh ripple can pass for a step of 2 % of the light; neighbouring test levels differ by 20. */
#define MIN_STEP_SHARE 0.04

struct series {
    const struct g2g_shot *shots;
    size_t count;
    const struct g2g_options *options;
    struct g2g_result *result;
};

/* Where a sharp step in the expected direction fits best. The display's lag is not assumed. */
static size_t find_edge(const struct waveform *light, double sign)
{
    const double mean = stats_mean_of_samples(light->samples, light->count);
    double sum = 0;
    double best = 0;
    size_t edge = 0;
    for (size_t i = 1; i < light->count; i++) {
        sum += sign * (mean - light->samples[i - 1]);
        const double fit = sum / sqrt((double)i * (double)(light->count - i));
        if (fit > best) {
            best = fit;
            edge = i;
        }
    }
    return edge;
}

static bool is_long_enough(const struct waveform *light, struct stretch span, double least_s)
{
    return (double)stretch_length(span) >= fmax(least_s * light->rate_hz, MIN_PLATEAU_SAMPLES);
}

static enum g2g_flaw cut_shot(const struct g2g_shot *shot, double dark, struct sweep_cut *cut)
{
    const struct waveform *light = shot->light;
    const double sign = shot->to > shot->from ? 1 : -1;
    const size_t edge = find_edge(light, sign);
    const size_t after = (size_t)ceil(AFTER_SHARE * (double)(light->count - edge));
    *cut = (struct sweep_cut){light,
                              {0, (size_t)ceil(BEFORE_SHARE * (double)edge)},
                              {light->count - after, light->count}};
    if (edge == 0) {
        return G2G_NO_EDGE;
    }
    const double start = sweep_tapered_mean(light->samples, cut->before) - dark;
    const double end = sweep_tapered_mean(light->samples, cut->after) - dark;
    if (!(sign * (end - start) > MIN_STEP_SHARE * fmax(fabs(start), fabs(end)))) {
        return G2G_NO_EDGE;
    }
    return is_long_enough(light, cut->before, MIN_BEFORE_S) &&
                   is_long_enough(light, cut->after, MIN_AFTER_S)
               ? G2G_SOUND
               : G2G_UNSETTLED;
}

/* A shot that is rejected leaves its mark on the row, until another of that row is measured. */
static bool add_shot(const struct series *series, const struct g2g_shot *shot, struct takes *takes,
                     struct error *error)
{
    const double dark = series->options->dark;
    const struct stretch whole = {0, shot->light->count};
    struct take take = {.rails = clipping_find_rails(shot->light),
                        .is_rise = shot->to > shot->from};
    enum g2g_flaw flaw = cut_shot(shot, dark, &take.cut);
    if (flaw == G2G_SOUND) {
        return takes_add(takes, take, error);
    }
    if (saturation_spoils(shot->light, &take.rails, whole, dark)) {
        flaw = G2G_LEVEL_CLIPPED;
    }
    return takes_reject(g2g_find_transition(series->result, shot->from, shot->to), flaw,
                        shot->light, whole, error);
}

/* Each rise's job takes in the fall back. */
static bool measure_row(void *context, size_t index, struct error *error)
{
    const struct series *series = context;
    const int from = series->result->transitions[index].from;
    const int to = series->result->transitions[index].to;
    if (from > to && g2g_find_transition(series->result, to, from)) {
        return true;
    }
    struct takes takes = {0};
    bool is_done = true;
    for (size_t i = 0; is_done && i < series->count; i++) {
        const struct g2g_shot *shot = &series->shots[i];
        if ((shot->from == from && shot->to == to) || (shot->from == to && shot->to == from)) {
            is_done = add_shot(series, shot, &takes, error);
        }
    }
    const struct g2g_pair pair =
        from < to ? (struct g2g_pair){from, to} : (struct g2g_pair){to, from};
    is_done = is_done && takes_measure(&takes, pair, series->options->dark, series->result, error);
    takes_free(&takes);
    return is_done;
}

bool g2g_measure_shots(const struct g2g_shot *shots, size_t count,
                       const struct g2g_options *options, struct g2g_result *result,
                       struct findings *findings, struct error *error)
{
    struct wanted_rows wanted = {0};
    for (size_t i = 0; i < count; i++) {
        wanted.has[shots[i].from][shots[i].to] = true;
    }
    if (!rows_create_unjudged(result, options->revision, &wanted, error)) {
        return false;
    }
    struct series series = {shots, count, options, result};
    const struct jobs jobs = {result->transition_count, measure_row, &series, options->progress, 0};
    struct findings own = {0};
    return judge_conclude(jobs_run(&jobs, error), result, &own, findings);
}
