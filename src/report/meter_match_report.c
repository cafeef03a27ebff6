#include "report/meter_match_report.h"

#include "base/array.h"
#include "report/calibration_report.h"
#include "report/text_summary.h"
#include "report/text_table.h"

json_t *ccmx_to_json(const struct ccmx *ccmx, const struct findings *findings)
{
    const struct ccmx_labels *labels = &ccmx->labels;
    json_t *object = json_result(VERDICT_NONE, findings);
    json_put(&object, "matrix", calibration_matrix_json(ccmx->matrix));
    json_put(&object, "instrument", json_text(labels->instrument[0] ? labels->instrument : NULL));
    json_put(&object, "display", json_text(labels->display[0] ? labels->display : NULL));
    json_put(&object, "reference", json_text(labels->reference[0] ? labels->reference : NULL));
    return object;
}

void ccmx_to_text(const struct ccmx *ccmx, struct text *out)
{
    const char *const rows[][2] = {{"Instrument", ccmx->labels.instrument},
                                   {"Display", ccmx->labels.display},
                                   {"Reference", ccmx->labels.reference}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        if (rows[i][1][0]) {
            text_append(out, "%s: %s\n", rows[i][0], rows[i][1]);
        }
    }
    calibration_matrix_text(ccmx->matrix, out);
}

static json_t *color_json(struct xyz color)
{
    const struct xy place = xy_from_xyz(color);
    return json_pack("{so so so}", "x", json_number_or_null(place.x), "y",
                     json_number_or_null(place.y), "cd_m2", json_number_or_null(color.Y));
}

json_t *meter_match_to_json(const struct meter_match *match, const struct findings *findings)
{
    json_t *colors = json_array();
    for (enum four_color color = FOUR_RED; color < FOUR_COLOR_COUNT; color++) {
        json_push(&colors,
                  json_pack("{ss so so so}", "item", four_color_name(color), "reference",
                            color_json(match->reference.of[color]), "measured",
                            color_json(match->measured.of[color]), "luminance_error_percent",
                            json_number_or_null(match->luminance_error_percent[color])));
    }
    json_t *object = ccmx_to_json(&match->correction, findings);
    json_put(&object, "colors", colors);
    return object;
}

static void add_color(struct text_table *table, struct xyz color)
{
    const struct xy place = xy_from_xyz(color);
    text_table_cell(table, "%.4f, %.4f, %7.2f", place.x, place.y, color.Y);
}

void meter_match_to_text(const struct meter_match *match, const struct findings *findings,
                         struct text *out)
{
    static const char *const HEADINGS[] = {"", "Reference x, y, Y", "Measured x, y, Y",
                                           "Corrected Y is off by"};
    ccmx_to_text(&match->correction, out);
    text_append(out, "\nReadings, in cd/m² (corrected x and y equal the reference's)\n");
    struct text_table table = {.alignment = "lrrr"};
    for (size_t i = 0; i < COUNT_OF(HEADINGS); i++) {
        text_table_cell(&table, "%s", HEADINGS[i]);
    }
    for (enum four_color color = FOUR_RED; color < FOUR_COLOR_COUNT; color++) {
        text_table_cell(&table, "%s", four_color_name(color));
        add_color(&table, match->reference.of[color]);
        add_color(&table, match->measured.of[color]);
        text_table_number(&table, match->luminance_error_percent[color], 2, "%");
    }
    text_table_finish(&table, out);
    text_conclusion(out, VERDICT_NONE, findings);
}
