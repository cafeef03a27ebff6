#include "report/calibration_report.h"

#include "report/text_table.h"

static json_t *stated_text(const char *text)
{
    return json_text(text[0] ? text : NULL);
}

static json_t *triple_json(const double values[3])
{
    return json_pack("[ooo]", json_number_or_null(values[0]), json_number_or_null(values[1]),
                     json_number_or_null(values[2]));
}

json_t *calibration_matrix_json(const double matrix[3][3])
{
    return json_pack("[ooo]", triple_json(matrix[0]), triple_json(matrix[1]),
                     triple_json(matrix[2]));
}

json_t *calibration_label_json(const struct calibration *profile)
{
    if (!calibration_is_given(profile)) {
        return json_null();
    }
    return json_pack("{so so so so so}", "name", json_text(profile->name), "serial",
                     json_text(profile->serial), "date", json_text(profile->date.iso), "due",
                     stated_text(profile->due.iso), "u95_percent",
                     json_number_or_null(profile->u95_percent));
}

json_t *calibration_named_in(json_t *result, const struct calibration *profile)
{
    json_put(&result, "calibration", calibration_label_json(profile));
    return result;
}

json_t *calibration_to_json(const struct calibration *profile)
{
    json_t *points = json_array();
    for (size_t i = 0; i < profile->point_count; i++) {
        json_push(&points, json_pack("{sf sf}", "reading", profile->points[i].reading, "cd_m2",
                                     profile->points[i].cd_m2));
    }
    json_t *object = calibration_label_json(profile);
    json_put(&object, "kind", json_text(calibration_kind_name(profile->kind)));
    json_put(&object, "traceable_to", stated_text(profile->traceable_to));
    json_put(&object, "unit", stated_text(profile->unit));
    json_put(&object, "dark",
             profile->kind == CALIBRATION_COLORIMETER ? triple_json(profile->dark)
                                                      : json_number_or_null(profile->dark[0]));
    json_put_number(&object, "cd_m2_per_unit", profile->cd_m2_per_unit);
    json_put(&object, "points", points);
    json_put(&object, "matrix",
             profile->has_matrix ? calibration_matrix_json(profile->matrix) : json_null());
    json_put_number(&object, "linearity_u95_percent", profile->linearity_u95_percent);
    json_put_number(&object, "dark_u95", profile->dark_u95);
    json_put_number(&object, "xy_u95", profile->xy_u95);
    return object;
}

void calibration_label_text(const struct calibration *profile, struct text *out)
{
    if (!calibration_is_given(profile)) {
        return;
    }
    text_append(out, "Calibration: %s, serial %s, of %s", profile->name, profile->serial,
                profile->date.iso);
    if (profile->due.iso[0]) {
        text_append(out, ", due %s", profile->due.iso);
    }
    text_append(out, "\n\n");
}

void calibration_matrix_text(const double matrix[3][3], struct text *out)
{
    struct text_table table = {.alignment = "lrrr"};
    text_append(out, "Correction matrix (corrected = matrix × measured)\n");
    for (size_t row = 0; row < 3; row++) {
        text_table_cell(&table, "%c", "XYZ"[row]);
        for (size_t column = 0; column < 3; column++) {
            text_table_number(&table, matrix[row][column], 6, "");
        }
    }
    text_table_finish(&table, out);
}

static void add_words(struct text_table *table, const char *name, const char *words)
{
    text_table_cell(table, "%s", name);
    text_table_cell(table, "%s", words[0] ? words : "not stated");
}

static void add_number(struct text_table *table, const char *name, double value, const char *unit)
{
    char words[64] = "";
    if (!isnan(value)) {
        text_format(words, sizeof words, "%g%s%s", value, unit[0] ? " " : "", unit);
    }
    add_words(table, name, words);
}

static void add_response(struct text_table *table, const struct calibration *profile)
{
    if (profile->kind == CALIBRATION_COLORIMETER) {
        text_table_cell(table, "Dark X, Y, Z");
        text_table_cell(table, "%g, %g, %g", profile->dark[0], profile->dark[1], profile->dark[2]);
        add_number(table, "Dark, u95", profile->dark_u95, "cd/m²");
        add_number(table, "x and y, u95", profile->xy_u95, "");
        return;
    }
    add_number(table, "Dark", profile->dark[0], profile->unit);
    add_number(table, "Dark, u95", profile->dark_u95, profile->unit);
    if (profile->point_count == 0) {
        char unit[32];
        text_format(unit, sizeof unit, "cd/m² per %s", profile->unit);
        add_number(table, "Scale", profile->cd_m2_per_unit, unit);
    }
}

static void points_to_text(const struct calibration *profile, struct text *out)
{
    struct text_table table = {.alignment = "rrr"};
    const struct calibration_point top = profile->points[profile->point_count - 1];
    text_append(out, "\nLinearity\n");
    text_table_cell(&table, "Reading less dark");
    text_table_cell(&table, "cd/m²");
    text_table_cell(&table, "Off the line to the brightest");
    for (size_t i = 0; i < profile->point_count; i++) {
        const struct calibration_point point = profile->points[i];
        text_table_cell(&table, "%g", point.reading);
        text_table_cell(&table, "%g", point.cd_m2);
        text_table_number(&table, 100 * (point.reading / top.reading * top.cd_m2 / point.cd_m2 - 1),
                          2, "%");
    }
    text_table_finish(&table, out);
}

void calibration_to_text(const struct calibration *profile, struct text *out)
{
    struct text_table table = {.alignment = "ll"};
    text_append(out, "Profile of a %s\n", calibration_kind_name(profile->kind));
    add_words(&table, "Name", profile->name);
    add_words(&table, "Serial", profile->serial);
    add_words(&table, "Date", profile->date.iso);
    add_words(&table, "Due", profile->due.iso);
    add_words(&table, "Traceable to", profile->traceable_to);
    add_response(&table, profile);
    add_number(&table, "Scale, u95", profile->u95_percent, "%");
    add_number(&table, "Linearity, u95", profile->linearity_u95_percent, "%");
    text_table_finish(&table, out);
    if (profile->has_matrix) {
        text_append(out, "\n");
        calibration_matrix_text(profile->matrix, out);
    }
    if (profile->point_count > 0) {
        points_to_text(profile, out);
    }
}
