#include "report/cmr_report.h"

#include "dsp/stats.h"
#include "report/photo_evidence.h"

#define EVIDENCE_POINTS 400
/* Of the distance between the knees, on each side: room for a tail or a corona. */
#define EVIDENCE_MARGIN_WIDTHS 3

static json_t *integer_if(bool is_known, size_t value)
{
    return is_known ? json_integer((json_int_t)value) : json_null();
}

static void put_figures(json_t **json, const struct cmr_figures *figures)
{
    json_put_figure(json, "bew_10_90_px", figures->bew_10_90_px);
    json_put_figure(json, "bew_m_px", figures->bew_m_px);
    json_put_figure(json, "bew_e_px", figures->bew_e_px);
    json_put_number(json, "c_m", figures->c_m);
    json_put_number(json, "r2", figures->r2);
    json_put_figure(json, "overshoot_percent", figures->overshoot_percent);
    json_put_figure(json, "cmr", figures->cmr);
    json_put_number(json, "mprt_ms", figures->mprt_ms);
    json_put_number(json, "bet_ms", figures->bet_ms);
}

static json_t *capture_json(const struct cmr_capture *capture)
{
    const struct cmr_recording *recording = &capture->recording;
    json_t *json = json_object();
    json_put(&json, "name", json_text(capture->name));
    json_put(&json, "edge", json_text(cmr_edge_name(recording->edge)));
    json_put(&json, "low", integer_if(capture->has_levels, capture->low));
    json_put(&json, "high", integer_if(capture->has_levels, capture->high));
    json_put(&json, "ppf", json_integer(capture->ppf));
    json_put(&json, "verdict", json_text(verdict_name(capture->verdict)));
    json_put(&json, "counted", json_boolean(capture->is_counted));
    json_put(&json, "frames_used", integer_if(recording->frames_used > 0, recording->frames_used));
    put_figures(&json, &recording->figures);
    json_put_number(&json, "camera_fps", capture->camera_fps);
    json_put_number(&json, "scale", capture->scale);
    json_put_figure(&json, "measured_scale", recording->setup.scale);
    json_put_figure(&json, "tilt_deg", recording->setup.tilt_deg);
    return json;
}

static json_t *edge_json(const struct cmr_edge_row *row)
{
    json_t *json = json_pack("{s:i, s:i, s:s, s:i, s:I}", "low", row->pair.low, "high",
                             row->pair.high, "edge", cmr_edge_name(row->edge), "ppf", (int)row->ppf,
                             "samples", (json_int_t)row->samples);
    json_put_figure(&json, "cmr", row->cmr);
    json_put_number(&json, "overshoot_percent", row->overshoot_percent);
    json_put_number(&json, "limit_percent", row->limit_percent);
    json_put(&json, "verdict", json_text(verdict_name(row->verdict)));
    return json;
}

static json_t *speeds_json(const struct cmr_result *result)
{
    json_t *speeds = json_array();
    for (size_t i = 0; i < result->speed_count; i++) {
        const struct cmr_speed *speed = &result->speeds[i];
        json_t *json = json_pack("{s:i}", "ppf", (int)speed->ppf);
        json_put_number(&json, "leading_cmr", speed->leading_cmr);
        json_put_number(&json, "trailing_cmr", speed->trailing_cmr);
        json_put_figure(&json, "cmr", speed->cmr);
        json_push(&speeds, json);
    }
    return speeds;
}

static json_t *tiers_json(const struct clearmr_limits *limits)
{
    json_t *tiers = json_array();
    for (size_t i = 0; i < CLEARMR_TIER_COUNT; i++) {
        const struct clearmr_tier *tier = &limits->tiers[i];
        json_push(&tiers,
                  json_pack("{s:i, s:f, s:b}", "tier", (int)tier->tier, "from_cmr",
                            tier->from_cmr.value, "provisional", tier->from_cmr.is_provisional));
    }
    return tiers;
}

json_t *cmr_to_json(const struct cmr_result *result, const struct findings *findings)
{
    json_t *json = json_result(result->verdict, findings);
    json_put_figure(&json, "cmr", result->cmr);
    json_put(&json, "tier", integer_if(result->tier > 0, result->tier));
    json_put_number(&json, "ppf", result->ppf);
    json_put_number(&json, "hz", result->mode.hz);
    json_put(&json, "hres", json_integer(result->mode.hres));
    json_put(&json, "vres", json_integer(result->mode.vres));
    json_put(&json, "missing", json_texts(&result->missing));
    json_put(&json, "failures", json_texts(&result->failures));
    json_put(&json, "speeds", speeds_json(result));
    json_t *edges = json_array();
    for (size_t i = 0; i < result->edge_count; i++) {
        json_push(&edges, edge_json(&result->edges[i]));
    }
    json_put(&json, "edges", edges);
    json_t *captures = json_array();
    for (size_t i = 0; i < result->capture_count; i++) {
        json_push(&captures, capture_json(&result->captures[i]));
    }
    json_put(&json, "captures", captures);
    json_put(&json, "tiers", tiers_json(&result->limits));
    return json;
}

/* The index of the profile's point at a place, kept within the profile. */
static size_t index_at(const struct cmr_profile *profile, double place_px)
{
    const double index = round((place_px - profile->first_px) / profile->step_px);
    return (size_t)fmin(fmax(index, 0), (double)profile->count);
}

/* The stretch round the knees, or all of a profile that has none, in means of neighbours. */
static json_t *profile_json(const struct cmr_profile *profile, const double *knee_px)
{
    const double margin_px = EVIDENCE_MARGIN_WIDTHS * (knee_px[1] - knee_px[0]);
    const size_t first = margin_px > 0 ? index_at(profile, knee_px[0] - margin_px) : 0;
    const size_t end = margin_px > 0 ? index_at(profile, knee_px[1] + margin_px) : profile->count;
    const size_t group = (end - first) / (EVIDENCE_POINTS + 1) + 1;
    double places_px[EVIDENCE_POINTS];
    double levels[EVIDENCE_POINTS];
    size_t count = 0;
    for (size_t at = first; at + group <= end && count < EVIDENCE_POINTS; at += group) {
        places_px[count] = cmr_profile_place_px(profile, (double)at + (double)(group - 1) / 2);
        levels[count++] = stats_mean(profile->level + at, group);
    }
    return json_pack("{s:o, s:o}", "place_px", json_series(places_px, count), "level",
                     json_series(levels, count));
}

static json_t *pair_or_null(const double *pair)
{
    return isfinite(pair[0]) && isfinite(pair[1]) ? json_series(pair, 2) : json_null();
}

json_t *cmr_recording_evidence(const struct cmr_result *result, size_t index)
{
    const struct cmr_recording *recording = &result->captures[index].recording;
    const struct cmr_figures *figures = &recording->figures;
    const struct cmr_blur_image *image = &recording->image;
    json_t *json = json_object();
    json_put(&json, "name", json_text(result->captures[index].name));
    json_put(&json, "profile", profile_json(&recording->profile, figures->knee_px));
    json_put(&json, "knees",
             isfinite(figures->knee_px[0])
                 ? json_pack("{s:o, s:o}", "place_px", pair_or_null(figures->knee_px), "level",
                             pair_or_null(figures->knee_level))
                 : json_null());
    json_put(&json, "marks_10_90_px", pair_or_null(figures->marks_10_90_px));
    json_put(&json, "image", picture_to_json(image->width, image->height, image->pixels));
    json_put(&json, "image_span_px", image->pixels ? pair_or_null(image->span_px) : json_null());
    return json;
}
