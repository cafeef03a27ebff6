#include "report/framedrop_report.h"

#include <stdio.h>

#include "report/photo_evidence.h"
#include "report/photo_plot.h"
#include "report/text_summary.h"
#include "report/text_table.h"

#define MOST_PLACES_NAMED 24

static json_t *cells_to_json(const struct framedrop_result *result, enum cell_state state)
{
    return result->random ? json_null() : photo_view_cells_in(&result->view, state);
}

json_t *framedrop_to_json(const struct framedrop_result *result, const struct findings *findings)
{
    const struct photo_view *view = &result->view;
    json_t *json = json_result(result->verdict, findings);
    json_put_number(&json, "rate_hz", result->rate_hz);
    json_put_number(&json, "min_rate_hz", result->min_rate_hz);
    json_put(&json, "random", json_boolean(result->random));
    json_put(&json, "rows", json_integer(view->rows));
    json_put(&json, "columns", json_integer(view->columns));
    photo_view_put_corners(&json, view);
    json_put(&json, "dropped",
             result->is_counted ? json_integer((json_int_t)result->dropped) : json_null());
    json_put(&json, "dropped_limit", json_integer((json_int_t)result->dropped_limit));
    json_put(&json, "dropped_cells", cells_to_json(result, CELL_FAULT));
    json_put(&json, "seam_cells", cells_to_json(result, CELL_SEAM));
    json_put_number(&json, "noise_percent", result->noise_percent);
    return json;
}

/* Cells as (row, column); stretches of the random pattern as a row and a share of its width.
 * They count from 1, as the picture does. */
static void name_places(const struct framedrop_result *result, enum cell_state state,
                        const char *lead, struct text *out)
{
    const struct photo_view *view = &result->view;
    struct text places = {0};
    size_t count = 0;
    for (size_t i = 0; i < view->cell_count; i++) {
        const struct cell_view *cell = &view->cells[i];
        if (cell->state != state || ++count > MOST_PLACES_NAMED) {
            continue;
        }
        text_append(&places, "%s", count > 1 ? ", " : "");
        if (result->random) {
            text_append(&places, "row %u at %.0f-%.0f%%", cell->row + 1, 100 * cell->left,
                        100 * cell->right);
        } else {
            text_append(&places, "(%u,%zu)", cell->row + 1, i % view->columns + 1);
        }
    }
    if (count > MOST_PLACES_NAMED) {
        text_append(&places, " and %zu more", count - MOST_PLACES_NAMED);
    }
    if (count > 0) {
        text_append(out, "\n");
        text_wrapped(out, lead, text_string(&places));
    }
    text_free(&places);
}

static void describe_pattern(const struct framedrop_result *result, char *words, size_t size)
{
    if (result->random) {
        snprintf(words, size, "random, %g to %g Hz", result->min_rate_hz, result->rate_hz);
    } else {
        snprintf(words, size, "maximum rate, %g Hz", result->rate_hz);
    }
}

static const char *count_name(const struct framedrop_result *result)
{
    return result->random ? "Black stretches" : "Dropped frames";
}

void framedrop_to_text(const struct framedrop_result *result, const struct findings *findings,
                       struct text *out)
{
    const struct photo_view *view = &result->view;
    char pattern[64];
    describe_pattern(result, pattern, sizeof pattern);
    struct text_table table = {.alignment = "ll"};
    text_append(out, "Frame drop (Adaptive-Sync Display CTS 8)\n");
    text_table_cell(&table, "Pattern");
    text_table_cell(&table, "%s", pattern);
    text_table_cell(&table, "Rows × columns");
    text_table_cell(&table, "%u × %u", view->rows, view->columns);
    text_table_cell(&table, "Screen");
    text_table_cell(&table, "%s",
                    !view->has_screen     ? "not found"
                    : view->corners_given ? "as given"
                                          : "found");
    text_table_cell(&table, "%s", count_name(result));
    char allowed[48] = "(none allowed)";
    if (result->dropped_limit > 0) {
        snprintf(allowed, sizeof allowed, "(%zu allowed)", result->dropped_limit);
    }
    text_table_number(&table, result->is_counted ? (double)result->dropped : NAN, 0, allowed);
    text_table_cell(&table, "Noise");
    text_table_number(&table, result->noise_percent, 1, "% of a cell");
    text_table_finish(&table, out);
    name_places(result, CELL_FAULT,
                result->random ? "Dropped (rows from 1): " : "Dropped (row,column from 1): ", out);
    name_places(result, CELL_SEAM, "Seam of the exposure, not counted: ", out);
    text_conclusion(out, result->verdict, findings);
}

json_t *framedrop_evidence(const struct framedrop_result *result)
{
    return json_pack("{s:[o]}", "photos", photo_view_to_json(&result->view));
}

bool framedrop_plot(const struct framedrop_result *result, const char *photo_name, const char *path,
                    struct error *error)
{
    char pattern[64];
    describe_pattern(result, pattern, sizeof pattern);
    struct text title = {0};
    struct text caption = {0};
    text_append(&title, "Frame drop, %s: %s", pattern, verdict_name(result->verdict));
    text_append(&caption, "%s\n", photo_name);
    if (result->is_counted) {
        text_append(&caption, "%s, the seam aside: %zu. The limit is %zu.", count_name(result),
                    result->dropped, result->dropped_limit);
    } else {
        text_append(&caption, "The photograph allows no count.");
    }
    const bool done =
        photo_plot_write(path, text_string(&title), text_string(&caption), &result->view, 1, error);
    text_free(&title);
    text_free(&caption);
    return done;
}
