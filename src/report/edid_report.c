#include "report/edid_report.h"

#include "report/text_summary.h"
#include "report/text_table.h"

static json_t *whole_or_null(bool is_known, double value)
{
    return is_known ? json_integer((json_int_t)value) : json_null();
}

static json_t *text_or_null(const char *text)
{
    return json_text(text[0] ? text : NULL);
}

static void put_identity(json_t **json, const struct edid *edid)
{
    json_put(json, "name", text_or_null(edid->name));
    json_put(json, "maker", json_text(edid->maker));
    json_put(json, "product", json_integer(edid->product));
    json_put(json, "serial", text_or_null(edid->serial));
    json_put(json, "version", json_sprintf("%u.%u", edid->version, edid->revision));
    json_put(json, "width", whole_or_null(edid->width > 0, edid->width));
    json_put(json, "height", whole_or_null(edid->height > 0, edid->height));
}

static json_t *sync_ranges_json(const struct edid *edid)
{
    json_t *array = json_array();
    for (size_t i = 0; i < edid->sync_range_count; i++) {
        const struct edid_sync_range *each = &edid->sync_ranges[i];
        /* clang-format off */
        json_push(&array, json_pack("{s:i, s:i, s:f, s:f, s:b, s:b, s:b}",
            "min_hz", (int)each->range.min_hz, "max_hz", (int)each->range.max_hz,
            "increase_ms", each->increase_ms, "decrease_ms", each->decrease_ms,
            "native", each->is_native, "adaptive_vtotal", each->has_adaptive_vtotal,
            "seamless", each->is_seamless));
        /* clang-format on */
    }
    return array;
}

static json_t *sources_json(const struct edid *edid)
{
    json_t *array = json_array();
    for (enum edid_source source = 0; source < EDID_SOURCE_NONE; source++) {
        const struct edid_range range = edid->ranges[source];
        if (range.is_stated) {
            json_push(&array, json_pack("{s:s, s:i, s:i}", "source", edid_source_name(source),
                                        "min_hz", (int)range.min_hz, "max_hz", (int)range.max_hz));
        }
    }
    return array;
}

static void put_ranges(json_t **json, const struct edid *edid)
{
    const bool varies = edid->range_source != EDID_SOURCE_NONE;
    const struct edid_range base = edid->ranges[EDID_SOURCE_RANGE_LIMITS];
    json_put(json, "min_hz", whole_or_null(varies, edid->min_hz));
    json_put(json, "max_hz", whole_or_null(varies, edid->max_hz));
    json_put_number(json, "increase_ms", edid->increase_ms);
    json_put_number(json, "decrease_ms", edid->decrease_ms);
    json_put(json, "range_source", json_text(edid_source_name(edid->range_source)));
    json_put(json, "ranges", sources_json(edid));
    json_put(json, "range_min_hz", whole_or_null(base.is_stated, base.min_hz));
    json_put(json, "range_max_hz", whole_or_null(base.is_stated, base.max_hz));
    json_put(json, "adaptive_sync", sync_ranges_json(edid));
}

static void put_light(json_t **json, const struct edid *edid)
{
    json_put(json, "claims_hdr", json_boolean(edid->claims_hdr));
    json_put(json, "static_metadata", json_boolean(edid->has_static_metadata));
    json_put_number(json, "max_luminance", edid->max_luminance);
    json_put_number(json, "hdr_max_luminance", edid->hdr_max_luminance);
    json_put_number(json, "hdr_average_luminance", edid->hdr_average_luminance);
    json_put_number(json, "hdr_min_luminance", edid->hdr_min_luminance);
    json_put_number(json, "window_luminance", edid->window_luminance);
    json_put_number(json, "full_screen_luminance", edid->full_screen_luminance);
    /* clang-format off */
    json_put(json, "primaries", json_pack("{s:[f,f], s:[f,f], s:[f,f], s:[f,f]}",
        "red", edid->red.x, edid->red.y, "green", edid->green.x, edid->green.y,
        "blue", edid->blue.x, edid->blue.y, "white", edid->white.x, edid->white.y));
    /* clang-format on */
}

json_t *edid_to_json(const struct edid *edid, const struct findings *findings)
{
    json_t *json = json_result(edid->verdict, findings);
    put_identity(&json, edid);
    put_ranges(&json, edid);
    put_light(&json, edid);
    return json;
}

static void append_identity(const struct edid *edid, struct text *out)
{
    struct text_table table = {.alignment = "ll"};
    text_append(out, "EDID %u.%u\n", edid->version, edid->revision);
    text_table_cell(&table, "Name");
    text_table_cell(&table, "%s", edid->name[0] ? edid->name : "not stated");
    text_table_cell(&table, "Maker and product");
    text_table_cell(&table, "%s %04X", edid->maker, edid->product);
    if (edid->serial[0]) {
        text_table_cell(&table, "Serial number");
        text_table_cell(&table, "%s", edid->serial);
    }
    if (edid->width > 0) {
        text_table_cell(&table, "Pixels");
        text_table_cell(&table, "%u × %u", edid->width, edid->height);
    }
    text_table_finish(&table, out);
}

static void add_sync_range(struct text_table *table, const struct edid_sync_range *each)
{
    struct text notes = {0};
    text_append(&notes, "%s", each->has_adaptive_vtotal ? "adaptive" : "fixed average only");
    if (each->increase_ms > 0) {
        text_append(&notes, ", up to %g ms longer", each->increase_ms);
    }
    if (each->decrease_ms > 0) {
        text_append(&notes, ", up to %g ms shorter", each->decrease_ms);
    }
    text_table_cell(table, "%s", edid_source_title(EDID_SOURCE_ADAPTIVE_SYNC));
    text_table_cell(table, "%u to %u Hz", each->range.min_hz, each->range.max_hz);
    text_table_cell(table, "%s", text_string(&notes));
    text_free(&notes);
}

static void append_ranges(const struct edid *edid, struct text *out)
{
    struct text_table table = {.alignment = "lrl"};
    if (edid->range_source == EDID_SOURCE_NONE) {
        text_append(out, "\nVariable refresh: not stated\n");
    } else {
        text_append(out, "\nVariable refresh: %g to %g Hz, from the %s\n", edid->min_hz,
                    edid->max_hz, edid_source_title(edid->range_source));
    }
    for (size_t i = 0; i < edid->sync_range_count; i++) {
        add_sync_range(&table, &edid->sync_ranges[i]);
    }
    for (enum edid_source source = EDID_SOURCE_DYNAMIC_RANGE; source < EDID_SOURCE_NONE; source++) {
        const struct edid_range range = edid->ranges[source];
        const bool spans_modes = source == EDID_SOURCE_RANGE_LIMITS && !edid->is_continuous;
        if (range.is_stated) {
            text_table_cell(&table, "%s", edid_source_title(source));
            text_table_cell(&table, "%u to %u Hz", range.min_hz, range.max_hz);
            text_table_cell(&table, "%s", spans_modes ? "fixed modes only" : "");
        }
    }
    text_table_finish(&table, out);
}

static void add_luminance(struct text_table *table, const char *name, double cd_m2, int decimals)
{
    if (isfinite(cd_m2)) {
        text_table_cell(table, "%s", name);
        text_table_number(table, cd_m2, decimals, "cd/m²");
    }
}

static void add_chromaticity(struct text_table *table, const char *name,
                             struct edid_chromaticity xy)
{
    text_table_cell(table, "%s x, y", name);
    text_table_cell(table, "%.4f, %.4f", xy.x, xy.y);
}

static void append_light(const struct edid *edid, struct text *out)
{
    struct text_table table = {.alignment = "ll"};
    text_append(out, "\nLuminance and colour\n");
    text_table_cell(&table, "HDR (ST 2084)");
    text_table_cell(&table, "%s", edid->claims_hdr ? "yes" : "no");
    text_table_cell(&table, "Static metadata type 1");
    text_table_cell(&table, "%s", edid->has_static_metadata ? "yes" : "no");
    add_luminance(&table, "Peak for testing", edid->max_luminance, 1);
    add_luminance(&table, "DisplayID 10 % window", edid->window_luminance, 1);
    add_luminance(&table, "DisplayID full screen", edid->full_screen_luminance, 1);
    add_luminance(&table, "CTA maximum", edid->hdr_max_luminance, 1);
    add_luminance(&table, "CTA frame average", edid->hdr_average_luminance, 1);
    add_luminance(&table, "CTA minimum", edid->hdr_min_luminance, 4);
    add_chromaticity(&table, "Red", edid->red);
    add_chromaticity(&table, "Green", edid->green);
    add_chromaticity(&table, "Blue", edid->blue);
    add_chromaticity(&table, "White", edid->white);
    text_table_finish(&table, out);
}

void edid_to_text(const struct edid *edid, const struct findings *findings, struct text *out)
{
    append_identity(edid, out);
    append_ranges(edid, out);
    append_light(edid, out);
    text_conclusion(out, edid->verdict, findings);
}
