#include "report/acquire_report.h"

#include <math.h>

#include "acquire/drivers.h"
#include "report/calibration_report.h"
#include "report/json.h"
#include "report/text_summary.h"
#include "report/text_table.h"
#include "session/calibrated.h"

static json_t *stated(const char *text)
{
    return json_text(text[0] ? text : NULL);
}

enum verdict capture_outcome_verdict(const struct capture_outcome *outcome)
{
    return outcome->record.is_complete && !findings_block_verdict(&outcome->findings)
               ? VERDICT_NONE
               : VERDICT_INCONCLUSIVE;
}

/* The table keeps what the meter gave. What is shown has the profile applied, or is NAN. */
static struct xyz corrected(const struct capture_outcome *outcome, size_t index)
{
    const struct xyz raw = outcome->readings[index].color;
    struct reading reading = {.X = raw.X, .Y = raw.Y, .Z = raw.Z};
    struct findings findings = {0};
    struct error error;
    const bool done =
        calibrated_readings(&outcome->profile, "",
                            &(struct readings){.items = &reading, .count = 1}, &findings, &error);
    findings_free(&findings);
    return done ? xyz_of_reading(&reading) : (struct xyz){NAN, NAN, NAN};
}

/* On black, noise can leave a value below 0, and then there is no colour to speak of. */
static struct xy chromaticity_of(struct xyz color)
{
    return color.X >= 0 && color.Y > 0 && color.Z >= 0 ? xy_from_xyz(color) : (struct xy){NAN, NAN};
}

static double luminance_u95(const struct capture_outcome *outcome, double luminance)
{
    const double u95 = calibration_level_u95(&outcome->profile, luminance);
    return u95 > 0 ? u95 : NAN;
}

static json_t *readings_to_json(const struct capture_outcome *outcome)
{
    json_t *list = json_array();
    for (size_t i = 0; i < outcome->reading_count; i++) {
        const struct xyz color = corrected(outcome, i);
        const struct xy chromaticity = chromaticity_of(color);
        json_t *object = json_object();
        json_put_number(&object, "X", color.X);
        json_put_figure(&object, "Y", (struct figure){color.Y, luminance_u95(outcome, color.Y)});
        json_put_number(&object, "Z", color.Z);
        json_put_number(&object, "x", chromaticity.x);
        json_put_number(&object, "y", chromaticity.y);
        json_put_number(&object, "jeita_db", outcome->readings[i].jeita_db);
        json_push(&list, object);
    }
    return list;
}

static json_t *count_or_null(double count)
{
    return isfinite(count) ? json_integer((json_int_t)count) : json_null();
}

json_t *capture_outcome_to_json(const struct capture_outcome *outcome)
{
    const struct sidecar *record = &outcome->record;
    json_t *object = json_result(capture_outcome_verdict(outcome), &outcome->findings);
    json_put(&object, "file", stated(outcome->file));
    json_put(&object, "earlier", stated(outcome->earlier));
    json_put(&object, "complete", json_boolean(record->is_complete));
    json_put(&object, "interruption", stated(record->interruption));
    json_put(&object, "started", stated(record->started));
    json_put(&object, "kind", stated(record->kind));
    json_put(&object, "uri", stated(record->uri));
    json_put(&object, "model", stated(record->model));
    json_put(&object, "serial", stated(record->serial));
    json_put(&object, "firmware", stated(record->firmware));
    json_put(&object, "simulated", json_boolean(record->is_simulated));
    json_put(&object, "count", count_or_null(record->count));
    json_put(&object, "channel", count_or_null(record->channel));
    json_put_number(&object, "rate_hz", record->rate_hz);
    json_put_number(&object, "exposure_s", record->exposure_s);
    json_put(&object, "unit", stated(record->unit));
    json_put_number(&object, "range", record->range);
    json_put_number(&object, "dark", record->dark);
    json_put_number(&object, "least", outcome->least);
    json_put_number(&object, "greatest", outcome->greatest);
    json_put(&object, "readings", readings_to_json(outcome));
    return calibration_named_in(object, &outcome->profile);
}

static void add_text(struct text_table *table, const char *label, const char *value)
{
    if (value[0]) {
        text_table_cell(table, "%s", label);
        text_table_cell(table, "%s", value);
    }
}

static void add_number(struct text_table *table, const char *label, double value, const char *unit)
{
    if (isfinite(value)) {
        text_table_cell(table, "%s", label);
        text_table_cell(table, "%.*g %s", value == floor(value) ? 10 : 6, value, unit);
    }
}

static void append_readings(const struct capture_outcome *outcome, struct text *out)
{
    const bool has_flicker = isfinite(outcome->readings[0].jeita_db);
    const char *const headings[] = {"Y", "x", "y", "X", "Z", has_flicker ? "JEITA" : ""};
    struct text_table table = {.alignment = "rrrrrr"};
    for (size_t i = 0; table.alignment[i]; i++) {
        text_table_cell(&table, "%s", headings[i]);
    }
    for (size_t i = 0; i < outcome->reading_count; i++) {
        const struct xyz color = corrected(outcome, i);
        const struct xy chromaticity = chromaticity_of(color);
        text_table_figure(&table, (struct figure){color.Y, luminance_u95(outcome, color.Y)}, 4,
                          "cd/m²");
        text_table_number(&table, chromaticity.x, 4, "");
        text_table_number(&table, chromaticity.y, 4, "");
        text_table_number(&table, color.X, 4, "");
        text_table_number(&table, color.Z, 4, "");
        if (has_flicker) {
            text_table_number(&table, outcome->readings[i].jeita_db, 1, "dB");
        } else {
            text_table_cell(&table, "%s", "");
        }
    }
    text_append(out, "\n");
    text_table_finish(&table, out);
}

void capture_outcome_to_text(const struct capture_outcome *outcome, struct text *out)
{
    const struct sidecar *record = &outcome->record;
    struct text_table table = {.alignment = "ll"};
    text_append(out, "%s%s\n", record->model[0] ? record->model : record->uri,
                record->is_simulated ? " (simulated)" : "");
    add_text(&table, "Serial", record->serial);
    add_text(&table, "Profile", outcome->profile.name);
    add_text(&table, "File", outcome->file);
    add_text(&table, "Earlier take", outcome->earlier);
    add_number(&table, "Length", record->count / record->rate_hz, "s");
    add_number(&table, "Rate", record->rate_hz, "Hz");
    add_number(&table, "Exposure", record->exposure_s, "s");
    add_number(&table, "Range", record->range, record->unit);
    add_number(&table, "Dark level", record->dark, record->unit);
    add_number(&table, "Least", outcome->least, record->unit);
    add_number(&table, "Greatest", outcome->greatest, record->unit);
    text_table_finish(&table, out);
    if (outcome->reading_count > 0) {
        append_readings(outcome, out);
    }
    if (outcome->findings.count > 0) {
        text_conclusion(out, capture_outcome_verdict(outcome), &outcome->findings);
    }
}

static void list_kinds(const struct driver *driver, struct strings *kinds)
{
    if (driver->sensor) {
        strings_add(kinds, "sensor");
    }
    if (driver->colorimeter) {
        strings_add(kinds, "colorimeter");
    }
    if (driver->camera) {
        strings_add(kinds, "camera");
    }
}

static json_t *driver_to_json(const struct driver *driver)
{
    struct strings kinds = {0};
    struct strings attached = {0};
    struct error error;
    const bool is_listed = !driver->list || driver->list(&attached, &error);
    list_kinds(driver, &kinds);
    json_t *object = json_object();
    json_put(&object, "scheme", json_text(driver->scheme));
    json_put(&object, "title", json_text(driver->title));
    json_put(&object, "kinds", json_texts(&kinds));
    json_put(&object, "example", json_text(driver->example));
    json_put(&object, "tested_against", json_text(driver->tested_against));
    json_put(&object, "attached", driver->list ? json_texts(&attached) : json_null());
    json_put(&object, "error", json_text(is_listed ? NULL : error.message));
    strings_free(&kinds);
    strings_free(&attached);
    return object;
}

json_t *devices_to_json(void)
{
    json_t *drivers = json_array();
    for (const struct driver *const *driver = DRIVERS; *driver; driver++) {
        json_push(&drivers, driver_to_json(*driver));
    }
    json_t *object = json_result(VERDICT_NONE, &(struct findings){0});
    json_put(&object, "drivers", drivers);
    return object;
}

void devices_to_text(struct text *out)
{
    for (const struct driver *const *each = DRIVERS; *each; each++) {
        const struct driver *driver = *each;
        struct strings attached = {0};
        struct error error;
        struct text_table table = {.alignment = "ll"};
        text_append(out, "%s%s\n", each == DRIVERS ? "" : "\n", driver->title);
        add_text(&table, "URI, such as", driver->example);
        add_text(&table, "Tested against", driver->tested_against);
        if (driver->list && !driver->list(&attached, &error)) {
            add_text(&table, "Cannot be listed", error.message);
        } else if (driver->list && attached.count == 0) {
            add_text(&table, "Attached", "none");
        }
        for (size_t i = 0; i < attached.count; i++) {
            add_text(&table, i == 0 ? "Attached" : "", attached.items[i]);
        }
        text_table_finish(&table, out);
        strings_free(&attached);
    }
}

static double known(double value)
{
    return value > 0 ? value : NAN;
}

json_t *device_description_to_json(const struct device_description *description)
{
    const struct sensor_abilities *abilities = &description->abilities;
    json_t *object = json_result(VERDICT_NONE, &(struct findings){0});
    json_put(&object, "scheme", json_text(description->driver->scheme));
    json_put(&object, "kind", json_text(description->kind));
    json_put(&object, "model", stated(description->identity.model));
    json_put(&object, "serial", stated(description->identity.serial));
    json_put(&object, "firmware", stated(description->identity.firmware));
    json_put(&object, "simulated", json_boolean(description->identity.is_simulated));
    json_put(&object, "tested_against", json_text(description->driver->tested_against));
    json_put(&object, "channels", count_or_null(known(abilities->channels)));
    json_put_number(&object, "default_rate_hz", known(abilities->default_rate_hz));
    json_put_number(&object, "max_rate_hz", known(abilities->max_rate_hz));
    json_put(&object, "unit", stated(abilities->unit));
    json_put(&object, "ranges", json_series(abilities->ranges, abilities->range_count));
    return object;
}

void device_description_to_text(const struct device_description *description, struct text *out)
{
    const struct identity *identity = &description->identity;
    const struct sensor_abilities *abilities = &description->abilities;
    struct text_table table = {.alignment = "ll"};
    text_append(out, "%s%s\n", identity->model[0] ? identity->model : description->driver->title,
                identity->is_simulated ? " (simulated)" : "");
    add_text(&table, "Kind", description->kind);
    add_text(&table, "Serial", identity->serial);
    add_text(&table, "Firmware", identity->firmware);
    add_text(&table, "Driver tested against", description->driver->tested_against);
    add_number(&table, "Channels", known(abilities->channels), "");
    add_number(&table, "Default rate", known(abilities->default_rate_hz), "Hz");
    add_number(&table, "Greatest rate", known(abilities->max_rate_hz), "Hz");
    for (size_t i = 0; i < abilities->range_count; i++) {
        add_number(&table, i == 0 ? "Ranges" : "", abilities->ranges[i], abilities->unit);
    }
    text_table_finish(&table, out);
}
