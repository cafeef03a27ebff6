#include "report/jitter_report.h"

#include "report/photo_evidence.h"
#include "report/photo_plot.h"
#include "report/text_summary.h"
#include "report/text_table.h"

static void put_reading(json_t **json, const struct jitter_result *result, size_t photo)
{
    const struct jitter_reading *reading = &result->readings[photo];
    const struct photo_view *view = &result->views[photo];
    photo_view_put_corners(json, view);
    json_put_figure(json, "code_range",
                    (struct figure){round(reading->code_range.value), reading->code_range.u95});
    json_put_number(json, "code_range_unrounded", reading->code_range.value);
    json_put_number(json, "code_range_raw", reading->code_range_raw);
    json_put_figure(json, "jitter_ms", reading->jitter_ms);
    json_put(json, "seam_cells", photo_view_cells_in(view, CELL_SEAM));
    json_put(json, "fault_cells", photo_view_cells_in(view, CELL_FAULT));
}

json_t *jitter_to_json(const struct jitter_result *result, const struct findings *findings)
{
    json_t *json = json_result(result->verdict, findings);
    json_put_number(&json, "rate_hz", result->rate_hz);
    json_put(&json, "rows", json_integer(result->grid.rows));
    json_put(&json, "columns", json_integer(result->grid.columns));
    put_reading(&json, result, result->worse);
    json_put(&json, "code_range_limit", json_integer(result->code_range_limit));
    json_put(&json, "pair_cells_over",
             isfinite(result->pair_cells_over) ? json_integer((json_int_t)result->pair_cells_over)
                                               : json_null());
    json_put(&json, "pair_cells_limit", json_integer(result->pair_cells_limit));
    json_put_number(&json, "pair_limit_ms", result->pair_limit_ms);
    json_put(&json, "cadence", json_text(result->cadence[0] ? result->cadence : NULL));
    json_t *photos = json_array();
    for (size_t i = 0; i < result->view_count; i++) {
        json_t *photo = json_pack("{s:s}", "verdict", verdict_name(result->readings[i].verdict));
        put_reading(&photo, result, i);
        json_push(&photos, photo);
    }
    json_put(&json, "photos", photos);
    return json;
}

static void append_figures(const struct jitter_result *result, struct text *out)
{
    const struct jitter_reading *worse = &result->readings[result->worse];
    struct text_table table = {.alignment = "lll"};
    text_table_cell(&table, "Code range");
    text_table_number(&table, result->code_range, 0, "");
    text_table_cell(&table, "limit %u", result->code_range_limit);
    text_table_cell(&table, "  before rounding");
    text_table_figure(&table, worse->code_range, 1, "");
    text_table_cell(&table, "shading removed");
    text_table_cell(&table, "  as photographed");
    text_table_number(&table, worse->code_range_raw, 1, "");
    text_table_cell(&table, "the hand procedure");
    text_table_cell(&table, "Jitter");
    text_table_figure(&table, result->jitter_ms, 2, "ms");
    text_table_cell(&table, "longest less shortest frame");
    if (result->view_count > 1) {
        text_table_cell(&table, "Cells that differ");
        text_table_number(&table, result->pair_cells_over, 0, "");
        text_table_cell(&table, "limit %u (by over %g ms between the photographs)",
                        result->pair_cells_limit, result->pair_limit_ms);
    }
    text_table_finish(&table, out);
}

static void append_cells(const struct jitter_reading *reading, unsigned columns, struct text *out)
{
    static const char *const MARKS[CELL_STATE_COUNT] = {[CELL_COUNTED] = "  ",
                                                        [CELL_BORDER] = "()",
                                                        [CELL_SEAM] = "[]",
                                                        [CELL_CLIPPED] = " ^",
                                                        [CELL_FAULT] = " !"};
    for (unsigned i = 0; i < reading->cell_count; i++) {
        const struct jitter_cell *cell = &reading->cells[i];
        text_append(out, "%s%c%3.0f%c%s", i % columns == 0 ? "  " : " ", MARKS[cell->state][0],
                    cell->code, MARKS[cell->state][1], i % columns == columns - 1 ? "\n" : "");
    }
}

void jitter_to_text(const struct jitter_result *result, const struct findings *findings,
                    struct text *out)
{
    text_append(out, "Jitter at %g Hz (Adaptive-Sync Display CTS 9)\n", result->rate_hz);
    append_figures(result, out);
    if (result->cadence[0]) {
        text_append(out, "\n");
        text_wrapped(out, "Cadence: ", result->cadence);
    }
    for (size_t i = 0; i < result->view_count; i++) {
        if (result->readings[i].cell_count > 0) {
            const char *which = i == 0 ? " of the first photograph" : " of the second photograph";
            text_append(out, "\nCodes%s: (border), [seam], at fault!, clipped^\n",
                        result->view_count > 1 ? which : "");
            append_cells(&result->readings[i], result->grid.columns, out);
        }
    }
    text_conclusion(out, result->verdict, findings);
}

static json_t *frames_json(const struct jitter_reading *reading)
{
    json_t *cells = json_array();
    double durations_ms[JITTER_MAX_CELLS];
    size_t count = 0;
    for (unsigned cell = 0; cell < reading->cell_count; cell++) {
        if (jitter_cell_is_counted(&reading->cells[cell])) {
            json_push(&cells, json_integer(cell));
            durations_ms[count++] = reading->cells[cell].duration_ms;
        }
    }
    return json_pack("{s:o, s:o}", "cell", cells, "duration_ms", json_series(durations_ms, count));
}

json_t *jitter_evidence(const struct jitter_result *result)
{
    json_t *photos = json_array();
    json_t *frames = json_array();
    for (size_t i = 0; i < result->view_count; i++) {
        json_push(&photos, photo_view_to_json(&result->views[i]));
        json_push(&frames, frames_json(&result->readings[i]));
    }
    return json_pack("{s:o, s:o}", "photos", photos, "frames", frames);
}

static void append_caption(const struct jitter_result *result, const struct findings *findings,
                           struct text *out)
{
    if (isfinite(result->code_range)) {
        text_append(out,
                    "Code range %.0f against a limit of %u, with shading removed; %.1f as "
                    "photographed. Jitter %.2f ± %.2f ms.",
                    result->code_range, result->code_range_limit,
                    result->readings[result->worse].code_range_raw, result->jitter_ms.value,
                    result->jitter_ms.u95);
    }
    if (isfinite(result->pair_cells_over)) {
        text_append(out, " Cells that differ between the photographs: %.0f.",
                    result->pair_cells_over);
    }
    if (result->cadence[0]) {
        text_append(out, "\nCadence: %s.", result->cadence);
    }
    for (size_t i = 0; i < findings->count; i++) {
        text_append(out, "%s%s", out->length > 0 ? "\n" : "", findings->items[i].message);
    }
}

bool jitter_plot(const char *path, const struct jitter_result *result,
                 const struct findings *findings, struct error *error)
{
    char title[64];
    text_format(title, sizeof title, "Jitter at %g Hz: %s", result->rate_hz,
                verdict_name(result->verdict));
    struct text caption = {0};
    append_caption(result, findings, &caption);
    const bool done = caption.failed ? FAIL_MEMORY(error)
                                     : photo_plot_write(path, title, text_string(&caption),
                                                        result->views, result->view_count, error);
    text_free(&caption);
    return done;
}
