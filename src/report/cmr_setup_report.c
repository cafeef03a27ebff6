#include "report/cmr_setup_report.h"

#include "report/text_summary.h"
#include "report/text_table.h"

static json_t *speeds_to_json(const struct clearmr_speeds *speeds)
{
    json_t *array = json_array();
    for (size_t i = 0; i < speeds->count; i++) {
        json_push(&array, json_integer(speeds->ppf[i]));
    }
    return array;
}

static json_t *recordings_to_json(const struct cmr_plan *plan)
{
    json_t *array = json_array();
    for (size_t i = 0; i < plan->recording_count; i++) {
        const struct cmr_planned_recording *recording = &plan->recordings[i];
        json_push(&array, json_pack("{s:s, s:I, s:i, s:i, s:s}", "name", recording->name, "ppf",
                                    (json_int_t)recording->ppf, "low", recording->pair.low, "high",
                                    recording->pair.high, "edge", recording->edge));
    }
    return array;
}

json_t *cmr_plan_to_json(const struct cmr_plan *plan)
{
    json_t *json = json_result(VERDICT_NONE, &(struct findings){0});
    json_put_number(&json, "hz", plan->bench.hz);
    json_put(&json, "hres", json_integer(plan->bench.hres));
    json_put(&json, "vres", json_integer(plan->bench.vres));
    json_put_number(&json, "ppf", plan->exact_ppf);
    json_put(&json, "whole_ppfs", speeds_to_json(&plan->speeds));
    json_put_number(&json, "display_px_per_cm", plan->display_px_per_cm);
    json_put_number(&json, "ideal_scale", plan->ideal_scale);
    json_put_number(&json, "min_scale", plan->least_scale);
    json_put_number(&json, "camera_fps", plan->bench.camera_fps);
    json_put(&json, "frames_per_refresh", json_integer((json_int_t)plan->frames_per_refresh));
    json_put(&json, "recordings", recordings_to_json(plan));
    return json;
}

static void add_magnification(const struct cmr_plan *plan, struct text_table *table)
{
    text_table_cell(table, "Display's density");
    text_table_number(table, plan->display_px_per_cm, 3, "px/cm");
    text_table_cell(table, "Ideal magnification");
    if (isnan(plan->ideal_scale)) {
        text_table_cell(table, "needs --diagonal and --sensor_density");
        return;
    }
    text_table_cell(table, "%.3f camera pixels to a display pixel, at 1:1", plan->ideal_scale);
    text_table_cell(table, "Scale to expect");
    text_table_cell(table, "%.2f (85 %%) to %.2f", plan->least_scale, plan->ideal_scale);
}

static void append_settings(const struct cmr_plan *plan, struct text *out)
{
    struct text_table table = {.alignment = "ll"};
    text_table_cell(&table, "Exact speed");
    text_table_number(&table, plan->exact_ppf, 3, "PPF");
    text_table_cell(&table, "Record at");
    if (plan->speeds.count == 1) {
        text_table_cell(&table, "%u PPF", plan->speeds.ppf[0]);
    } else {
        text_table_cell(&table, "%u and %u PPF", plan->speeds.ppf[0], plan->speeds.ppf[1]);
    }
    add_magnification(plan, &table);
    text_table_cell(&table, "Frames in a refresh");
    text_table_cell(&table, "%zu at %g fps; save at least that many", plan->frames_per_refresh,
                    plan->bench.camera_fps);
    text_table_finish(&table, out);
    if (plan->bench.camera_fps < CLEARMR_CAMERA_FPS) {
        text_append(out, "\nClearMR asks for a camera of %g fps.\n", CLEARMR_CAMERA_FPS);
    }
}

void cmr_plan_to_text(const struct cmr_plan *plan, struct text *out)
{
    text_append(out, "ClearMR set-up for %u x %u at %g Hz\n", plan->bench.hres, plan->bench.vres,
                plan->bench.hz);
    append_settings(plan, out);
    text_append(out, "\n%zu recordings to take\n", plan->recording_count);
    struct text_table table = {.alignment = "ll"};
    for (size_t i = 0; i < plan->recording_count; i++) {
        text_table_cell(&table, "%s", plan->recordings[i].name);
    }
    text_table_finish(&table, out);
    text_append(out, "\n");
    text_wrapped(out, "",
                 "A name gives the speed and the pattern's two gray codes. Pixels brighten at a "
                 "leading edge and darken at a trailing one. Trigger with the edge near the middle "
                 "of the picture, then run `nitbench cmr` on the folder.");
}
