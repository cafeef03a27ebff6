#include "report/session_report.h"

#include <stdlib.h>
#include <string.h>

#include "base/version.h"
#include "report/calibration_report.h"
#include "report/capture_report.h"
#include "report/edid_report.h"
#include "report/json.h"
#include "report/text_summary.h"

/* Only DisplayHDR has tiers that are not numbers. */
static json_t *tier_to_json(enum program_id id, const char *tier)
{
    if (!tier[0]) {
        return json_null();
    }
    return id == PROGRAM_DISPLAYHDR ? json_text(tier) : json_integer(strtol(tier, NULL, 10));
}

static json_t *text_or_null(const char *text)
{
    return json_text(text[0] ? text : NULL);
}

static json_t *programs_to_json(const struct session *session)
{
    json_t *programs = json_object();
    for (enum program_id id = 0; id < PROGRAM_COUNT; id++) {
        const struct program *program = &session->programs[id];
        json_t *object = json_object();
        json_put(&object, "title", json_text(program_title(id)));
        json_put(&object, "verdict", json_text(verdict_name(program->verdict)));
        json_put(&object, "tier", tier_to_json(id, program->tier));
        json_put(&object, "sought", json_boolean(program->is_sought));
        json_put(&object, "tier_sought", text_or_null(session->goals.tier[id]));
        json_put(&object, "missing", json_texts(&program->missing));
        json_put(&object, "failures", json_texts(&program->failures));
        json_put(&programs, program_key(id), object);
    }
    return programs;
}

static const char *tier_title(enum program_id id, const char *tier)
{
    return id == PROGRAM_DISPLAYHDR && tier[0] ? hdr_tier_named(tier)->title : tier;
}

static json_t *logos_to_json(const struct program *programs)
{
    json_t *logos = json_array();
    for (enum program_id id = 0; id < PROGRAM_COUNT; id++) {
        const char *tier = tier_title(id, programs[id].tier);
        if (programs[id].verdict == VERDICT_PASS) {
            json_push(&logos, json_sprintf("%s%s%s", program_title(id), tier[0] ? " " : "", tier));
        }
    }
    return logos;
}

static json_t *inputs_to_json(const struct inputs *inputs)
{
    json_t *list = json_array();
    for (size_t i = 0; i < inputs->used.count; i++) {
        const struct file_digest *digest = &inputs->digests[i];
        json_push(
            &list,
            json_pack("{s:o, s:o, s:o}", "file", json_text(inputs->used.items[i]), "bytes",
                      digest->sha256[0] ? json_integer((json_int_t)digest->bytes) : json_null(),
                      "sha256", text_or_null(digest->sha256)));
    }
    return list;
}

static void push_instrument(json_t **list, const char *role, const char *file,
                            const struct calibration *profile)
{
    if (profile->kind != CALIBRATION_NONE) {
        json_t *object = calibration_label_json(profile);
        json_put(&object, "role", json_text(role));
        json_put(&object, "file", json_text(file));
        json_push(list, object);
    }
}

/* One without a profile goes by its own name. */
static json_t *recorder_to_json(const struct recorder *recorder)
{
    const struct sidecar *record = &recorder->record;
    json_t *object =
        calibration_is_given(&recorder->profile)
            ? calibration_label_json(&recorder->profile)
            : json_pack("{so so sn sn sn}", "name", text_or_null(record->model), "serial",
                        text_or_null(record->serial), "date", "due", "u95_percent");
    json_put(&object, "role", json_text(record->kind));
    json_put(&object, "file", json_text(record->profile));
    json_put(&object, "device",
             json_pack("{so so so so sb}", "uri", text_or_null(record->uri), "model",
                       text_or_null(record->model), "serial", text_or_null(record->serial),
                       "firmware", text_or_null(record->firmware), "simulated",
                       record->is_simulated));
    return object;
}

static json_t *instruments_to_json(const struct setup *setup)
{
    json_t *list = json_array();
    push_instrument(&list, "sensor", setup->settings.sensor_profile, &setup->sensor);
    push_instrument(&list, "colorimeter", setup->settings.colorimeter_profile, &setup->colorimeter);
    for (size_t i = 0; i < setup->recorder_count; i++) {
        json_push(&list, recorder_to_json(&setup->recorders[i]));
    }
    return list;
}

static json_t *report_to_json(const struct settings_report *report)
{
    json_t *object = json_object();
    json_put(&object, "lab", text_or_null(report->lab));
    json_put(&object, "operator", text_or_null(report->operator_name));
    json_put(&object, "customer", text_or_null(report->customer));
    json_put(&object, "sample", text_or_null(report->sample));
    json_put(&object, "date", text_or_null(report->date));
    json_put(&object, "notes", text_or_null(report->notes));
    return object;
}

static json_t *display_to_json(const struct settings *settings)
{
    json_t *object = json_object();
    json_put(&object, "name", text_or_null(settings->display_name));
    json_put_number(&object, "min_hz", settings->min_hz);
    json_put_number(&object, "max_hz", settings->max_hz);
    json_put_number(&object, "width", settings->width);
    json_put_number(&object, "height", settings->height);
    json_put_number(&object, "max_luminance", settings->max_luminance);
    return object;
}

static json_t *bench_to_json(const struct settings *settings)
{
    json_t *object = json_object();
    json_put_number(&object, "ambient_c", settings->ambient_c);
    json_put_number(&object, "gray127_cd_m2", settings->gray127_cd_m2);
    json_put_number(&object, "warmup_min", settings->warmup_min);
    json_put_number(&object, "white_cd_m2", settings->white_cd_m2);
    json_put_number(&object, "white_warmup_min", settings->white_warmup_min);
    json_put_number(&object, "dark", settings->dark);
    return object;
}

json_t *session_to_json(const struct session *session)
{
    const struct setup *setup = &session->setup;
    json_t *captures = json_array();
    for (size_t i = 0; i < session->layout.capture_count; i++) {
        json_push(&captures, capture_to_json(&session->layout.captures[i]));
    }
    json_t *object = json_result(session->verdict, &session->findings);
    json_put(&object, "name", json_text(session->name));
    json_put(&object, "version", json_text(NITBENCH_VERSION));
    json_put(&object, "simulated", json_boolean(session->setup.settings.simulated));
    json_put(&object, "cts", json_text(cts_revision_name(session->revision)));
    json_put(&object, "hdr_cts", json_text(hdr_revision_name(session->hdr_revision)));
    json_put(&object, "edid",
             setup->has_edid ? edid_to_json(&setup->edid, &setup->edid_findings) : json_null());
    json_put(&object, "display", display_to_json(&session->setup.settings));
    json_put(&object, "bench", bench_to_json(&session->setup.settings));
    json_put(&object, "high_luminance", json_boolean(setup_is_high_luminance(setup)));
    json_put(&object, "report", report_to_json(&setup->settings.report));
    json_put(&object, "instruments", instruments_to_json(setup));
    json_put(&object, "logos", logos_to_json(session->programs));
    json_put(&object, "programs", programs_to_json(session));
    json_put(&object, "captures", captures);
    json_put(&object, "inputs", inputs_to_json(&session->inputs));
    json_put(&object, "unused_files", json_texts(&session->inputs.unused));
    return object;
}

json_t *session_evidence(const struct session *session)
{
    json_t *evidence = json_object();
    for (size_t i = 0; i < session->layout.capture_count; i++) {
        capture_put_evidence(&session->layout.captures[i], &evidence);
    }
    return evidence;
}

static void append_programs(const struct program *programs, struct text *out)
{
    struct text_table table = {.alignment = "llll"};
    for (enum program_id id = 0; id < PROGRAM_COUNT; id++) {
        const struct program *program = &programs[id];
        text_table_cell(&table, "%s", program_title(id));
        text_table_cell(&table, "%s",
                        program->verdict == VERDICT_NONE ? "not captured"
                                                         : verdict_name(program->verdict));
        text_table_cell(&table, "%s%s", program->tier[0] ? "tier " : "",
                        tier_title(id, program->tier));
        text_table_cell(&table, "%s",
                        program->is_sought || program->verdict == VERDICT_NONE ? "" : "not sought");
    }
    text_append(out, "\nPrograms\n");
    text_table_finish(&table, out);
}

static void append_captures(const struct layout *layout, struct text *out)
{
    struct text_table table = {.alignment = "lrl"};
    for (size_t i = 0; i < layout->capture_count; i++) {
        const struct capture *capture = &layout->captures[i];
        text_table_cell(&table, "%s", capture->id);
        capture_headline(capture, &table);
        text_table_cell(&table, "%s",
                        capture->verdict == VERDICT_NONE ? "not judged"
                                                         : verdict_name(capture->verdict));
    }
    if (layout->capture_count > 0) {
        text_append(out, "\nCaptures\n");
    }
    text_table_finish(&table, out);
}

static bool is_listed(const struct strings *list, const char *item)
{
    for (size_t i = 0; list && i < list->count; i++) {
        if (strcmp(list->items[i], item) == 0) {
            return true;
        }
    }
    return false;
}

/* Lists the items that are in `other`, or those that are not. `other` may be NULL. */
static void append_list(const char *heading, const struct strings *items,
                        const struct strings *other, bool in_other, struct text *out)
{
    bool has_heading = false;
    for (size_t i = 0; i < items->count; i++) {
        if (is_listed(other, items->items[i]) != in_other) {
            continue;
        }
        if (!has_heading) {
            text_append(out, "\n%s\n", heading);
            has_heading = true;
        }
        text_wrapped(out, "  - ", items->items[i]);
    }
}

/* AdaptiveSync and MediaSync share most of their tests, so what they share stands once. */
static void append_program_lists(const char *subject, const struct strings *lists[PROGRAM_COUNT],
                                 struct text *out)
{
    const struct strings *twins[PROGRAM_COUNT] = {[PROGRAM_ADAPTIVESYNC] = lists[PROGRAM_MEDIASYNC],
                                                  [PROGRAM_MEDIASYNC] =
                                                      lists[PROGRAM_ADAPTIVESYNC]};
    char heading[96];
    text_format(heading, sizeof heading, "%s for %s and %s", subject,
                program_title(PROGRAM_ADAPTIVESYNC), program_title(PROGRAM_MEDIASYNC));
    append_list(heading, lists[PROGRAM_ADAPTIVESYNC], lists[PROGRAM_MEDIASYNC], true, out);
    for (enum program_id id = 0; id < PROGRAM_COUNT; id++) {
        text_format(heading, sizeof heading, "%s for %s", subject, program_title(id));
        append_list(heading, lists[id], twins[id], false, out);
    }
}

static void append_shortfalls(const struct program *programs, struct text *out)
{
    const struct strings *failures[PROGRAM_COUNT];
    const struct strings *missing[PROGRAM_COUNT];
    for (enum program_id id = 0; id < PROGRAM_COUNT; id++) {
        failures[id] = &programs[id].failures;
        missing[id] = &programs[id].missing;
    }
    append_program_lists("Failures", failures, out);
    append_program_lists("Still needed", missing, out);
}

void session_to_text(const struct session *session, struct text *out)
{
    const struct settings *settings = &session->setup.settings;
    text_append(out, "Session %s%s\n", session->name, settings->simulated ? " (simulated)" : "");
    if (settings->display_name[0]) {
        text_append(out, "Display %s\n", settings->display_name);
    }
    append_programs(session->programs, out);
    append_captures(&session->layout, out);
    append_shortfalls(session->programs, out);
    append_list("Files not used", &session->inputs.unused, NULL, false, out);
    text_conclusion(out, session->verdict, &session->findings);
}
