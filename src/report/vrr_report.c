#include "report/vrr_report.h"

#include "report/text_summary.h"
#include "report/text_table.h"

static const char *const MARK_NAMES[] = {
    [VRR_MARK_NONE] = NULL,
    [VRR_MARK_SAWTOOTH] = "sawtooth",
    [VRR_MARK_DIP] = "dip",
};

static bool is_judged(const struct vrr_result *result)
{
    return result->verdict == VERDICT_PASS || result->verdict == VERDICT_FAIL;
}

json_t *vrr_to_json(const struct vrr_result *result, const struct findings *findings)
{
    json_t *json = json_result(result->verdict, findings);
    json_put(&json, "variable",
             is_judged(result) ? json_boolean(result->verdict == VERDICT_PASS) : json_null());
    json_put(&json, "frames",
             result->frames > 0 ? json_integer((json_int_t)result->frames) : json_null());
    json_put_figure(&json, "min_hz", result->min_hz);
    json_put_figure(&json, "max_hz", result->max_hz);
    json_put_figure(&json, "median_hz", result->median_hz);
    json_put(&json, "mark", json_text(MARK_NAMES[result->mark]));
    json_put_number(&json, "pwm_hz", result->pwm_hz);
    json_put_number(&json, "mains_hz", result->mains_hz);
    return json;
}

static void add_rate(struct text_table *table, const char *name, struct figure hz)
{
    text_table_cell(table, "%s", name);
    text_table_figure(table, hz, 2, "Hz");
}

static void add_removed(struct text_table *table, const char *name, double hz)
{
    if (isfinite(hz)) {
        text_table_cell(table, "%s", name);
        text_table_number(table, hz, 1, "Hz");
    }
}

void vrr_to_text(const struct vrr_result *result, const struct findings *findings, struct text *out)
{
    const char *answer = result->verdict == VERDICT_PASS ? "varies" : "fixed";
    struct text_table table = {.alignment = "ll"};
    text_append(out, "Variable refresh (Adaptive-Sync Display CTS 3.11.1)\n");
    text_table_cell(&table, "Refresh rate");
    text_table_cell(&table, "%s", is_judged(result) ? answer : "cannot be told");
    text_table_cell(&table, "Mark of a refresh");
    text_table_cell(&table, "%s", MARK_NAMES[result->mark] ? MARK_NAMES[result->mark] : "none");
    text_table_cell(&table, "Whole frames");
    text_table_number(&table, result->frames > 0 ? (double)result->frames : NAN, 0, "");
    add_rate(&table, "Slowest frame", result->min_hz);
    add_rate(&table, "Median frame", result->median_hz);
    add_rate(&table, "Fastest frame", result->max_hz);
    add_removed(&table, "PWM removed", result->pwm_hz);
    add_removed(&table, "Room light removed", result->mains_hz);
    text_table_finish(&table, out);
    if (result->verdict == VERDICT_FAIL) {
        text_append(out, "\n");
        text_wrapped(out, "",
                     "If the test tool's sweep was running, check that Adaptive-Sync is on in the "
                     "display's menu, the graphics driver and the operating system.");
    }
    text_conclusion(out, result->verdict, findings);
}

/* To the microsecond: minutes into a capture, json_series would merge neighbouring points. */
static json_t *exact_times(const double *times_s, size_t count)
{
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++) {
        json_push(&array, json_real(round(times_s[i] * 1e6) / 1e6));
    }
    return array;
}

json_t *vrr_evidence(const struct vrr_result *result)
{
    const struct vrr_evidence *evidence = &result->evidence;
    const struct vrr_series *frames = &evidence->durations_ms;
    const struct vrr_series *excerpt = &evidence->excerpt;
    /* clang-format off */
    return json_pack("{s:{s:o, s:o}, s:{s:o, s:o, s:o}, s:o}",
        "frames",
            "time_s", json_series(frames->time_s, frames->count),
            "duration_ms", json_series(frames->value, frames->count),
        "excerpt",
            "time_s", exact_times(excerpt->time_s, excerpt->count),
            "level", json_series(excerpt->value, excerpt->count),
            "marks_s", exact_times(evidence->marks_s, evidence->mark_count),
        "unit", json_text(evidence->unit));
    /* clang-format on */
}
