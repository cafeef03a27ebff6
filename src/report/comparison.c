#include "report/comparison.h"

#include <string.h>

#include "base/array.h"
#include "report/comparison_figures.h"
#include "report/json.h"
#include "report/json_read.h"
#include "session/program.h"

static json_t *words_at(const json_t *object, const char *key)
{
    return json_text(json_string_value(json_object_get(object, key)));
}

static json_t *verdict_of(const json_t *object)
{
    return json_text(verdict_name(json_verdict_at(object, "verdict")));
}

static json_t *session_label(const json_t *session)
{
    json_t *label = json_object();
    json_put(&label, "name", json_text(json_string_at(session, "name")));
    json_put(&label, "display_name", words_at(json_object_get(session, "display"), "name"));
    json_put(&label, "simulated", json_boolean(json_true_at(session, "simulated")));
    json_put(&label, "verdict", verdict_of(session));
    return label;
}

static json_t *standing_in(const json_t *session, enum program_id id)
{
    const json_t *program = json_object_get(json_object_get(session, "programs"), program_key(id));
    const json_t *tier = json_object_get(program, "tier");
    return json_pack("{s:o, s:o}", "verdict", verdict_of(program), "tier",
                     json_is_integer(tier) ? json_deep_copy(tier) : words_at(program, "tier"));
}

static json_t *programs_to_json(const json_t *a, const json_t *b)
{
    json_t *programs = json_object();
    for (enum program_id id = 0; id < PROGRAM_COUNT; id++) {
        json_t *in_a = standing_in(a, id);
        json_t *in_b = standing_in(b, id);
        const bool differs = !json_equal(in_a, in_b);
        json_put(&programs, program_key(id),
                 json_pack("{s:s, s:o, s:o, s:b}", "title", program_title(id), "a", in_a, "b", in_b,
                           "different", differs));
    }
    return programs;
}

static void note_settings(const json_t *a, const json_t *b, struct findings *findings)
{
    static const struct {
        const char *key;
        const char *subject;
        const char *remedy;
    } SETTINGS[] = {
        {"cts", "revision of the Adaptive-Sync Display CTS", "the same --cts"},
        {"hdr_cts", "revision of the DisplayHDR CTS", "the same --hdr-cts"},
        {"version", "version of nitbench", "one version"},
    };
    for (size_t i = 0; i < COUNT_OF(SETTINGS); i++) {
        const char *in_a = json_string_at(a, SETTINGS[i].key);
        const char *in_b = json_string_at(b, SETTINGS[i].key);
        if (in_a[0] && in_b[0] && strcmp(in_a, in_b) != 0) {
            findings_add(findings, FINDING_NOT_ALIKE,
                         "The %s is %s in A and %s in B. Analyse both with %s.",
                         SETTINGS[i].subject, in_a, in_b, SETTINGS[i].remedy);
        }
    }
    if (json_true_at(a, "simulated") != json_true_at(b, "simulated")) {
        findings_add(findings, FINDING_NOT_ALIKE,
                     "Only %s is simulated, so this does not compare two displays.",
                     json_true_at(a, "simulated") ? "A" : "B");
    }
}

static void note_overrides(const json_t *session, const char *letter, struct findings *findings)
{
    const json_t *own = json_object_get(session, "findings");
    for (size_t i = 0; i < json_array_size(own); i++) {
        const json_t *finding = json_array_get(own, i);
        if (strcmp(json_string_at(finding, "code"), finding_name(FINDING_OVERRIDDEN)) == 0) {
            findings_add(findings, FINDING_OVERRIDDEN, "%s: %s", letter,
                         json_string_at(finding, "message"));
        }
    }
}

static json_t *compare(const json_t *a, const json_t *b, const struct figure_rows rows[2])
{
    json_t *figures = json_object();
    const size_t other_limits = comparison_put_figures(&figures, &rows[0], &rows[1]);
    struct findings findings = {0};
    note_settings(a, b, &findings);
    if (other_limits > 0) {
        findings_add(&findings, FINDING_NOT_ALIKE,
                     "The limits of %zu of the figures differ between A and B, through the tier, "
                     "the revision or a limits file. Compare their values, not their verdicts.",
                     other_limits);
    }
    note_overrides(a, "A", &findings);
    note_overrides(b, "B", &findings);
    json_t *comparison = json_result(VERDICT_NONE, &findings);
    findings_free(&findings);
    json_put(&comparison, "a", session_label(a));
    json_put(&comparison, "b", session_label(b));
    json_put(&comparison, "programs", programs_to_json(a, b));
    if (json_object_update_new(comparison, figures) != 0) {
        json_decref(comparison);
        return NULL;
    }
    return comparison;
}

json_t *comparison_to_json(const json_t *a, const json_t *b)
{
    struct error error;
    struct figure_rows rows[2] = {0};
    json_t *comparison = figure_rows_of(a, &rows[0], &error) && figure_rows_of(b, &rows[1], &error)
                             ? compare(a, b, rows)
                             : NULL;
    figure_rows_free(&rows[0]);
    figure_rows_free(&rows[1]);
    return comparison;
}
