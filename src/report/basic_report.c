#include "report/basic_report.h"

#include "report/text_summary.h"
#include "report/text_table.h"

/* One more than the suite's report sheet has, so that an uncertainty shows. */
#define LUMINANCE_DIGITS 4
#define CONTRAST_DIGITS 3
#define MAX_DECIMALS 6

static const struct {
    const char *key;
    const char *label;
} GAMUTS[BASIC_GAMUTS] = {
    [BASIC_BT709] = {"bt709_percent", "Coverage of BT.709"},
    [BASIC_P3] = {"p3_percent", "Coverage of P3"},
    [BASIC_BT2020] = {"bt2020_percent", "Coverage of BT.2020"},
};

static const char *const PLACES[BASIC_POINTS] = {
    "upper left", "top",        "upper right", "left",        "centre",
    "right",      "lower left", "bottom",      "lower right",
};

static bool is_read(const struct basic_uniformity *uniformity, size_t point)
{
    return figure_is_known(uniformity->white.at[point]) ||
           figure_is_known(uniformity->black.at[point]);
}

static bool has_points(const struct basic_uniformity *uniformity)
{
    bool found = false;
    for (size_t i = 0; i < BASIC_POINTS; i++) {
        found |= is_read(uniformity, i);
    }
    return found;
}

static json_t *color_json(const struct basic_color *color)
{
    if (color->count == 0) {
        return json_null();
    }
    json_t *json = json_pack("{s:I}", "readings", (json_int_t)color->count);
    json_put_figure(&json, "luminance_cd_m2", color->cd_m2);
    json_put_figure(&json, "x", color->x);
    json_put_figure(&json, "y", color->y);
    json_put_figure(&json, "u_prime", color->u_prime);
    json_put_figure(&json, "v_prime", color->v_prime);
    return json;
}

static json_t *grays_json(const struct basic_gray_scale *scale)
{
    json_t *array = json_array();
    for (size_t i = 0; i < scale->count; i++) {
        const struct basic_gray *gray = &scale->grays[i];
        json_t *json = json_pack("{s:f, s:I}", "level", gray->level, "readings",
                                 (json_int_t)gray->patch.count);
        json_put_figure(&json, "luminance_cd_m2", gray->patch.cd_m2);
        json_put_number(&json, "fitted_cd_m2", gray->fitted_cd_m2);
        json_push(&array, json);
    }
    return array;
}

/* `keys` name the least, the greatest and the mean. */
static json_t *map_json(const struct basic_map *map, const char *const keys[3])
{
    if (map->points == 0) {
        return json_null();
    }
    json_t *json = json_pack("{s:I}", "points", (json_int_t)map->points);
    json_put_figure(&json, keys[0], map->least);
    json_put_figure(&json, keys[1], map->greatest);
    json_put_number(&json, keys[2], map->mean);
    json_put_figure(&json, "nonuniformity_percent", map->nonuniformity_percent);
    return json;
}

static json_t *points_json(const struct basic_uniformity *uniformity)
{
    json_t *array = json_array();
    for (size_t i = 0; i < BASIC_POINTS; i++) {
        if (is_read(uniformity, i)) {
            json_t *json = json_pack("{s:i, s:i}", "row", (int)i / 3 + 1, "column", (int)i % 3 + 1);
            json_put_figure(&json, "white_cd_m2", uniformity->white.at[i]);
            json_put_figure(&json, "black_cd_m2", uniformity->black.at[i]);
            json_put_figure(&json, "contrast", uniformity->contrast.at[i]);
            json_push(&array, json);
        }
    }
    return array;
}

static json_t *uniformity_json(const struct basic_uniformity *uniformity)
{
    static const char *const light_keys[] = {"min_cd_m2", "max_cd_m2", "mean_cd_m2"};
    static const char *const ratio_keys[] = {"min", "max", "mean"};
    if (!has_points(uniformity)) {
        return json_null();
    }
    json_t *json = json_object();
    json_put(&json, "white", map_json(&uniformity->white, light_keys));
    json_put(&json, "black", map_json(&uniformity->black, light_keys));
    json_put(&json, "contrast", map_json(&uniformity->contrast, ratio_keys));
    json_put_figure(&json, "delta_uv", uniformity->delta_uv);
    json_put(&json, "points", points_json(uniformity));
    return json;
}

json_t *basic_to_json(const struct basic_result *result, const struct findings *findings)
{
    json_t *json = json_result(result->verdict, findings);
    for (enum basic_screen i = 0; i < BASIC_SCREENS; i++) {
        json_put(&json, basic_screen_name(i), color_json(&result->screens[i]));
    }
    json_put_figure(&json, "contrast", result->contrast);
    json_put_figure(&json, "cct_k", result->cct_k);
    json_put_figure(&json, "duv", result->duv);
    for (size_t i = 0; i < BASIC_GAMUTS; i++) {
        json_put_figure(&json, GAMUTS[i].key, result->coverage_percent[i]);
    }
    json_put_figure(&json, "gamma", result->gray_scale.gamma);
    json_put_number(&json, "gamma_r2", result->gray_scale.r2);
    json_put(&json, "grays", grays_json(&result->gray_scale));
    json_put(&json, "uniformity", uniformity_json(&result->uniformity));
    return json;
}

static void add_digits(struct text_table *table, struct figure figure, int digits)
{
    const double decimals = figure.value > 0 ? digits - 1 - floor(log10(figure.value)) : 0;
    text_table_figure(table, figure, (int)fmin(fmax(decimals, 0), MAX_DECIMALS), "");
}

static void add_headings(struct text_table *table, const char *const *headings)
{
    for (; *headings; headings++) {
        text_table_cell(table, "%s", *headings);
    }
}

/* Leaves out a table that has no more than its headings. */
static void finish_section(struct text_table *table, size_t heading_count, struct text *out)
{
    if (table->cells.count > heading_count || table->cells.failed) {
        text_append(out, "\n");
        text_table_finish(table, out);
    } else {
        strings_free(&table->cells);
    }
}

static void screens_text(const struct basic_result *result, struct text *out)
{
    struct text_table table = {.alignment = "lrrrr"};
    add_headings(&table, (const char *[]){"Full screen", "cd/m²", "x", "y", "Readings", NULL});
    const size_t heading_count = table.cells.count;
    for (enum basic_screen i = 0; i < BASIC_SCREENS; i++) {
        const struct basic_color *color = &result->screens[i];
        if (color->count > 0) {
            text_table_cell(&table, "%s", basic_screen_name(i));
            add_digits(&table, color->cd_m2, LUMINANCE_DIGITS);
            text_table_figure(&table, color->x, 4, "");
            text_table_figure(&table, color->y, 4, "");
            text_table_cell(&table, "%zu", color->count);
        }
    }
    finish_section(&table, heading_count, out);
}

static void add_known(struct text_table *table, const char *name, struct figure figure,
                      int decimals, const char *unit)
{
    if (figure_is_known(figure)) {
        text_table_cell(table, "%s", name);
        text_table_figure(table, figure, decimals, unit);
    }
}

static void add_nonuniformity(struct text_table *table, const char *quantity,
                              const struct basic_map *map)
{
    char name[64];
    text_format(name, sizeof name, "Nonuniformity of %s, %zu points", quantity, map->points);
    add_known(table, name, map->nonuniformity_percent, 1, "%");
}

static void figures_text(const struct basic_result *result, struct text *out)
{
    struct text_table table = {.alignment = "ll"};
    if (figure_is_known(result->contrast)) {
        text_table_cell(&table, "Contrast ratio");
        add_digits(&table, result->contrast, CONTRAST_DIGITS);
    }
    add_known(&table, "Colour temperature", result->cct_k, 0, "K");
    add_known(&table, "Duv", result->duv, 4, "");
    for (size_t i = 0; i < BASIC_GAMUTS; i++) {
        add_known(&table, GAMUTS[i].label, result->coverage_percent[i], 1, "%");
    }
    add_known(&table, "Gamma", result->gray_scale.gamma, 2, "");
    add_nonuniformity(&table, "white", &result->uniformity.white);
    add_nonuniformity(&table, "black", &result->uniformity.black);
    add_nonuniformity(&table, "contrast", &result->uniformity.contrast);
    add_known(&table, "Greatest Δu'v' of white", result->uniformity.delta_uv, 4, "");
    finish_section(&table, 0, out);
}

static void grays_text(const struct basic_gray_scale *scale, struct text *out)
{
    struct text_table table = {.alignment = "lrr"};
    add_headings(&table, (const char *[]){"Gray level", "cd/m²", "Fitted", NULL});
    const size_t heading_count = table.cells.count;
    for (size_t i = 0; i < scale->count; i++) {
        text_table_cell(&table, "%g", scale->grays[i].level);
        add_digits(&table, scale->grays[i].patch.cd_m2, LUMINANCE_DIGITS);
        add_digits(&table, (struct figure){scale->grays[i].fitted_cd_m2, NAN}, LUMINANCE_DIGITS);
    }
    finish_section(&table, heading_count, out);
}

static void points_text(const struct basic_uniformity *uniformity, struct text *out)
{
    struct text_table table = {.alignment = "lrrr"};
    add_headings(&table,
                 (const char *[]){"Point", "White, cd/m²", "Black, cd/m²", "Contrast", NULL});
    const size_t heading_count = table.cells.count;
    for (size_t i = 0; i < BASIC_POINTS; i++) {
        if (is_read(uniformity, i)) {
            text_table_cell(&table, "%s", PLACES[i]);
            add_digits(&table, uniformity->white.at[i], LUMINANCE_DIGITS);
            add_digits(&table, uniformity->black.at[i], LUMINANCE_DIGITS);
            add_digits(&table, uniformity->contrast.at[i], CONTRAST_DIGITS);
        }
    }
    finish_section(&table, heading_count, out);
}

void basic_to_text(const struct basic_result *result, const struct findings *findings,
                   struct text *out)
{
    text_append(out, "Basic measurements (NISTIR 6161)\n");
    screens_text(result, out);
    figures_text(result, out);
    grays_text(&result->gray_scale, out);
    points_text(&result->uniformity, out);
    text_conclusion(out, result->verdict, findings);
}
