#include "report/g2g_report.h"

static json_t *transition_to_json(const struct g2g_transition *row)
{
    json_t *object = json_pack("{s:i, s:i, s:I}", "from", row->from, "to", row->to, "repeats",
                               (json_int_t)row->repeats);
    json_put_figure(&object, "response_ms", row->response_ms);
    json_put_figure(&object, "overshoot_percent", row->overshoot_percent);
    json_put_figure(&object, "delta_pq", row->delta_pq);
    json_put_number(&object, "limit_percent", row->limit_percent);
    json_put_number(&object, "limit_delta_pq", row->limit_delta_pq);
    json_put(&object, "in_average", json_boolean(row->in_average));
    json_put(&object, "verdict", json_text(verdict_name(row->verdict)));
    json_put(&object, "note", json_text(g2g_flaw_note(row->flaw)));
    return object;
}

json_t *g2g_to_json(const struct g2g_result *result, const struct findings *findings)
{
    json_t *levels = json_array();
    for (size_t i = 0; i < result->level_count; i++) {
        json_push(&levels, json_integer(result->levels[i]));
    }
    json_t *transitions = json_array();
    for (size_t i = 0; i < result->transition_count; i++) {
        json_push(&transitions, transition_to_json(&result->transitions[i]));
    }
    json_t *object = json_result(result->verdict, findings);
    json_put(&object, "cts", json_text(cts_revision_name(result->revision)));
    json_put(&object, "judged", json_boolean(result->is_judged));
    json_put_figure(&object, "average_ms", result->average_ms);
    json_put(&object, "min_repeats",
             result->is_judged ? json_integer((json_int_t)result->min_repeats) : json_null());
    json_put_number(&object, "average_limit_ms", result->average_limit_ms);
    json_put(&object, "average_verdict", json_text(verdict_name(result->average_verdict)));
    json_put_number(&object, "max_overshoot_percent", result->max_overshoot_percent);
    json_put_number(&object, "max_undershoot_percent", result->max_undershoot_percent);
    json_put(&object, "excursion_verdict", json_text(verdict_name(result->excursion_verdict)));
    json_put_number(&object, "pwm_hz", result->pwm_hz);
    json_put(&object, "inverted", json_boolean(result->is_inverted));
    json_put(&object, "levels", levels);
    json_put(&object, "transitions", transitions);
    return object;
}

static json_t *estimate_to_json(const struct cmr_estimate *estimate)
{
    json_t *object = json_object();
    json_put_figure(&object, "cmr", estimate->cmr);
    json_put(&object, "tier", estimate->tier > 0 ? json_integer(estimate->tier) : json_null());
    json_put_number(&object, "max_overshoot_percent", estimate->overshoot_percent);
    json_put_number(&object, "max_undershoot_percent", estimate->undershoot_percent);
    json_put_number(&object, "ppf", estimate->ppf);
    json_put_number(&object, "hz", estimate->mode.hz);
    json_put(&object, "hres", json_integer(estimate->mode.hres));
    json_put(&object, "vres", json_integer(estimate->mode.vres));
    return object;
}

void g2g_put_estimate(json_t **object, const struct cmr_estimate *estimate)
{
    if (cmr_estimate_was_asked(estimate)) {
        const bool is_known = figure_is_known(estimate->cmr);
        json_put(object, "clearmr_estimate", is_known ? estimate_to_json(estimate) : json_null());
        json_put(object, "clearmr_estimate_note",
                 json_text(*estimate->note ? estimate->note : NULL));
    }
}

json_t *g2g_transition_evidence(const struct g2g_transition *transition)
{
    const struct edge_picture *picture = &transition->picture;
    json_t *repeats = json_array();
    for (size_t i = 0; i < picture->repeat_count; i++) {
        json_push(&repeats,
                  json_series_of_samples(picture->repeats + i * picture->count, picture->count));
    }
    json_t *object = json_pack("{s:i, s:i, s:b}", "from", transition->from, "to", transition->to,
                               "normalised", picture->is_normalised);
    json_put_number(&object, "from_level", transition->from_level);
    json_put_number(&object, "to_level", transition->to_level);
    json_put(&object, "unit", json_text(transition->unit));
    json_put_number(&object, "t10_ms", 1000 * picture->t10_s);
    json_put_number(&object, "t90_ms", 1000 * picture->t90_s);
    json_put_number(&object, "peak_ms", 1000 * picture->peak_s);
    json_put_number(&object, "peak_percent", picture->peak_percent);
    json_put(&object, "time_ms", json_times_ms(picture->start_s, picture->step_s, picture->count));
    json_put(&object, "mean", json_series_of_samples(picture->mean, picture->count));
    json_put(&object, "raw", json_series_of_samples(picture->raw, picture->count));
    json_put(&object, "repeats", repeats);
    return object;
}
