#include "g2g/g2g.h"

#include "base/parallel.h"
#include "dsp/capture_checks.h"
#include "g2g/advice.h"
#include "g2g/jobs.h"
#include "g2g/judge.h"
#include "g2g/levels.h"
#include "g2g/rows.h"
#include "g2g/takes.h"

/* A level differs by a few percent with where it came from; more is the panel or the probe. */
#define MAX_WHITE_WANDER 0.15

struct loop {
    const struct waveform *light;
    const struct g2g_options *options;
    struct g2g_result *result;
    struct rails rails;
    struct trace trace;
    struct holds holds;
    struct loop_levels levels;
    struct ripples ripples; /* Of the brightest pair. */
};

struct survey {
    struct loop *loop;
    struct error *error;
    bool has_trace;
};

/* Each is a pass over the whole recording, so they run side by side. */
static void survey_part(void *context, size_t part)
{
    struct survey *survey = context;
    struct loop *loop = survey->loop;
    if (part == 0) {
        loop->rails = clipping_find_rails(loop->light);
    } else {
        survey->has_trace =
            trace_create(loop->light, loop->options->progress, &loop->trace, survey->error);
    }
}

static bool try_polarity(struct loop *loop, bool is_inverted, struct error *error)
{
    const struct rails *rails = &loop->rails;
    const struct level_search search =
        is_inverted ? (struct level_search){-1, rails->low} : (struct level_search){1, rails->high};
    const double black = is_inverted ? loop->trace.greatest : loop->trace.least;
    holds_free(&loop->holds);
    return holds_find(&loop->trace, black, &loop->holds, error) &&
           levels_recognise(&loop->holds, &search, &loop->levels, error);
}

static bool recognise(struct loop *loop, struct error *error)
{
    if (!try_polarity(loop, false, error)) {
        return false;
    }
    if (!loop->levels.is_recognised) {
        const struct loop_levels upright = loop->levels;
        if (!try_polarity(loop, true, error)) {
            return false;
        }
        loop->result->is_inverted = loop->levels.is_recognised;
        loop->levels = loop->levels.is_recognised ? loop->levels : upright;
    }
    return !loop->levels.is_recognised || holds_join(&loop->holds, error);
}

static int code_of(const struct loop *loop, size_t hold)
{
    const int label = loop->holds.items[hold].label;
    return label == HOLD_UNKNOWN ? HOLD_UNKNOWN : g2g_levels(loop->levels.revision).codes[label];
}

static bool gather_takes(const struct loop *loop, struct g2g_pair pair, struct takes *takes,
                         struct error *error)
{
    for (size_t i = 1; i < loop->holds.count; i++) {
        const int from = code_of(loop, i - 1);
        const int to = code_of(loop, i);
        struct take take = {.rails = loop->rails, .is_rise = from == pair.low && to == pair.high};
        if ((take.is_rise || (from == pair.high && to == pair.low)) &&
            holds_cut(&loop->holds, i, loop->light, &take.cut) && !takes_add(takes, take, error)) {
            return false;
        }
    }
    return true;
}

/* Each rise's job takes in the fall back. */
static bool measure_row(void *context, size_t index, struct error *error)
{
    struct loop *loop = context;
    const struct g2g_transition *row = &loop->result->transitions[index];
    if (row->from > row->to) {
        return true;
    }
    const struct g2g_pair pair = {row->from, row->to};
    struct takes takes = {.ripples = loop->ripples};
    const bool is_done = gather_takes(loop, pair, &takes, error) &&
                         takes_measure(&takes, pair, loop->options->dark, loop->result, error);
    if (index == rows_brightest_rise(loop->result)) {
        loop->ripples = takes.ripples;
    }
    takes_free(&takes);
    return is_done;
}

/* Levels that clipping has made one cannot be told apart, so their rows have no takes. */
static void mark_merged_levels(const struct loop *loop)
{
    const struct g2g_levels levels = g2g_levels(loop->levels.revision);
    const int merged = levels.codes[loop->levels.seen - 1];
    for (size_t i = 0; loop->levels.seen < levels.count && i < loop->result->transition_count;
         i++) {
        struct g2g_transition *row = &loop->result->transitions[i];
        if (row->from >= merged || row->to >= merged) {
            row->flaw = G2G_LEVEL_CLIPPED;
        }
    }
}

static void explain_no_loop(const struct loop *loop, struct findings *findings)
{
    if (loop->holds.count < 2) {
        findings_add(findings, FINDING_NO_EDGE,
                     "The light does not step from one level to another in these %.3g s. Put the "
                     "probe on the test patch at the screen's centre, use a DC-coupled input, and "
                     "record while the gray-to-gray loop runs.",
                     waveform_duration_s(loop->light));
        return;
    }
    findings_add(findings, FINDING_NO_PATTERN,
                 "The light changes %zu times among %zu recurring levels, which do not match the 9 "
                 "or 5 grays of the test tool's loop. Record whole loops with a DC-coupled probe, "
                 "shielded from room light, and with dynamic contrast off. If two levels "
                 "alternate, name the file for their codes, as in 63-191.wav.",
                 loop->holds.count - 1, loop->levels.seen);
    capture_check_clipping(loop->light, &loop->rails, loop->options->dark, findings);
}

static void check_loop(const struct loop *loop, struct findings *findings)
{
    advice_on_holds(holds_typical_s(&loop->holds), findings);
    if (loop->levels.revision == CTS_1_0 && loop->options->revision != CTS_1_0) {
        findings_add(findings, FINDING_MISSING,
                     "The loop has the five levels of revision 1.0, and revision %s asks for nine. "
                     "Record the 9 × 9 loop, or judge this one with --cts 1.0.",
                     cts_revision_name(loop->options->revision));
    }
    if (loop->levels.white_wander > MAX_WHITE_WANDER) {
        findings_add(
            findings, FINDING_NOT_STEADY,
            "White varies by %.0f %% during the recording. Let the display warm up for an "
            "hour, turn off automatic brightness, fix the probe in place and record again.",
            100 * loop->levels.white_wander);
    }
}

static bool measure(struct loop *loop, struct findings *findings, struct error *error)
{
    struct survey survey = {.loop = loop, .error = error};
    parallel_for(2, survey_part, &survey);
    if (!survey.has_trace) {
        return false;
    }
    capture_check_gaps(loop->light, findings);
    if (!recognise(loop, error)) {
        return false;
    }
    if (!loop->levels.is_recognised) {
        explain_no_loop(loop, findings);
        return true;
    }
    check_loop(loop, findings);
    mark_merged_levels(loop);
    const struct jobs jobs = {loop->result->transition_count, measure_row, loop,
                              loop->options->progress, rows_brightest_rise(loop->result)};
    return jobs_run(&jobs, error);
}

bool g2g_measure_loop(const struct waveform *light, const struct g2g_options *options,
                      struct g2g_result *result, struct findings *findings, struct error *error)
{
    struct loop loop = {.light = light, .options = options, .result = result};
    struct findings own = {0};
    const bool is_done =
        rows_create_judged(result, options, &own, error) && measure(&loop, &own, error);
    holds_free(&loop.holds);
    trace_free(&loop.trace);
    if (is_done) {
        judge_delta_pq(result, options->high_luminance);
    }
    return judge_conclude(is_done, result, &own, findings);
}
