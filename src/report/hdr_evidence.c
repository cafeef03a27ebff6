#include "color/swatch.h"
#include "hdr/colors.h"
#include "report/hdr_report.h"

#define FLASH_PERIOD_S 12.0 /* 2 s of white and 10 s of black. */

static const struct over_time {
    enum hdr_criterion test;
    enum hdr_spot spot;
    double period_s; /* The procedure's, for a table with no times. */
} OVER_TIME[] = {
    {HDR_PATCH, SPOT_PATCH, HDR_SUSTAINED_S / (HDR_SUSTAINED_READINGS - 1)},
    {HDR_FLASH, SPOT_FLASH, FLASH_PERIOD_S},
    {HDR_LONG, SPOT_LONG, HDR_SUSTAINED_S / (HDR_SUSTAINED_READINGS - 1)},
};

static json_t *triangle(const struct gamut *gamut)
{
    const struct xy corners[] = {gamut->red, gamut->green, gamut->blue};
    json_t *json = json_array();
    for (size_t i = 0; i < 3; i++) {
        const struct uv point = uv_from_xy(corners[i]);
        json_push(&json, json_series((const double[]){point.u, point.v}, 2));
    }
    return json;
}

static json_t *measured_triangle(const struct hdr_sheet *sheet, enum hdr_spot red)
{
    struct gamut gamut;
    return hdr_gamut_of(sheet, red, &gamut) ? triangle(&gamut) : json_null();
}

static json_t *tracking(const struct hdr_result *result)
{
    const struct hdr_series *ramp = &result->sheet.spots[SPOT_TRACKING];
    json_t *levels = json_array();
    for (size_t i = 0; i < ramp->count; i++) {
        json_t *level = json_object();
        json_put_number(&level, "target_cd_m2", ramp->rows[i]->target.Y);
        json_put_number(&level, "measured_cd_m2", ramp->cd_m2[i]);
        json_put_number(&level, "delta_e_itp", ramp->rows[i]->delta_e_itp[0]);
        json_put_number(&level, "limit", result->judged->tracking_limits[i]);
        json_push(&levels, level);
    }
    return levels;
}

static json_t *curve(const struct hdr_result *result, const struct over_time *kind)
{
    const struct hdr_series *series = &result->sheet.spots[kind->spot];
    const bool is_timed = !isnan(series->rows[series->count - 1]->reading.time_s);
    json_t *times_s = json_array();
    for (size_t i = 0; i < series->count; i++) {
        json_push(&times_s, json_number_or_null(is_timed ? series->rows[i]->reading.time_s -
                                                               series->rows[0]->reading.time_s
                                                         : (double)i * kind->period_s));
    }
    return json_pack("{s:s, s:b, s:o, s:o, s:f}", "test", HDR_CRITERIA[kind->test].name, "timed",
                     is_timed, "time_s", times_s, "cd_m2",
                     json_series(series->cd_m2, series->count), "limit",
                     hdr_find_test(result->judged, kind->test)->limit.value);
}

static json_t *over_time(const struct hdr_result *result)
{
    json_t *curves = json_array();
    for (size_t i = 0; i < sizeof OVER_TIME / sizeof OVER_TIME[0]; i++) {
        if (result->sheet.spots[OVER_TIME[i].spot].count > 0) {
            json_push(&curves, curve(result, &OVER_TIME[i]));
        }
    }
    return curves;
}

static json_t *colors(const struct hdr_series *series)
{
    json_t *patches = json_array();
    for (size_t i = 0; i < series->count; i++) {
        const struct hdr_row *row = series->rows[i];
        const struct swatch target = swatch_from_xyz(row->target, row->set_cd_m2);
        const struct swatch measured =
            swatch_from_xyz(xyz_of_reading(&row->reading), row->set_cd_m2);
        json_push(&patches, json_pack("{s:f, s:s, s:s, s:o}", "set", row->set_cd_m2, "target",
                                      target.hex, "measured", measured.hex, "delta_tp",
                                      json_number_or_null(row->delta_tp[0])));
    }
    return patches;
}

static json_t *rising_edge(const struct hdr_rise_edge *edge)
{
    const struct edge_picture *picture = &edge->picture;
    double times_ms[EDGE_PICTURE_MAX_POINTS];
    for (size_t i = 0; i < picture->count; i++) {
        times_ms[i] = 1000 * (picture->start_s + (double)i * picture->step_s);
    }
    json_t *json = json_pack("{s:b, s:o, s:o}", "normalised", picture->is_normalised, "time_ms",
                             json_series(times_ms, picture->count), "percent",
                             json_series_of_samples(picture->mean, picture->count));
    json_put_number(&json, "t10_ms", 1000 * picture->t10_s);
    json_put_number(&json, "t90_ms", 1000 * picture->t90_s);
    json_put_figure(&json, "frames", edge->frames);
    return json;
}

static json_t *rise(const struct hdr_rise *measured)
{
    json_t *edges = json_array();
    for (size_t i = 0; i < measured->edges; i++) {
        json_push(&edges, rising_edge(&measured->edge[i]));
    }
    return json_pack("{s:o}", "edges", edges);
}

json_t *hdr_evidence(const struct hdr_result *result)
{
    /* clang-format off */
    return json_pack("{s:{s:o, s:o, s:o, s:o}, s:o, s:o, s:o, s:o}",
        "gamut",
            "patch", measured_triangle(&result->sheet, SPOT_PATCH_RED),
            "full", measured_triangle(&result->sheet, SPOT_FULL_RED),
            "bt709", triangle(&GAMUT_BT709),
            "p3", triangle(&GAMUT_P3),
        "tracking", tracking(result),
        "over_time", over_time(result),
        "colors", colors(&result->sheet.spots[SPOT_COLOR]),
        "rise", result->has_rise ? rise(&result->rise) : json_null());
    /* clang-format on */
}
