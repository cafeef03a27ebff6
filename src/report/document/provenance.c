#include "report/document/provenance.h"

#include "report/document/input_list.h"

#define NOT_STATED "Not stated"

/* That a condition was not noted is worth saying. */
static void fact_condition(struct document *document, const char *label, double value,
                           const char *unit)
{
    if (isnan(value)) {
        fact_text(document, label, NOT_STATED);
    }
    fact_number(document, label, value, unit);
}

static void add_facts(struct document *document, const json_t *session)
{
    const json_t *bench = json_object_get(session, "bench");
    document_begin(document, BLOCK_FACTS);
    document_cell(document, TONE_MUTED, "Program");
    document_cell(document, TONE_PLAIN, "nitbench %s", json_string_at(session, "version"));
    fact_text(document, "Capture folder", json_string_at(session, "name"));
    fact_text(document, "Adaptive-Sync CTS", json_string_at(session, "cts"));
    fact_text(document, "DisplayHDR CTS", json_string_at(session, "hdr_cts"));
    fact_condition(document, "Room temperature", json_number_at(bench, "ambient_c"), "°C");
    fact_condition(document, "Warm-up", json_number_at(bench, "warmup_min"), "min");
    fact_condition(document, "Gray 127", json_number_at(bench, "gray127_cd_m2"), "cd/m²");
    fact_number(document, "Sensor's dark level", json_number_at(bench, "dark"), "");
    fact_number(document, "White", json_number_at(bench, "white_cd_m2"), "cd/m²");
    fact_number(document, "Warm-up on white", json_number_at(bench, "white_warmup_min"), "min");
    fact_text(document, "Test path",
              json_true_at(session, "high_luminance") ? "High luminance" : "");
}

static void add_edid(struct document *document, const json_t *edid)
{
    if (!json_is_object(edid)) {
        return;
    }
    document_subheading(document, "What the EDID states");
    document_begin(document, BLOCK_FACTS);
    fact_text(document, "Name", json_string_at(edid, "name"));
    fact_text(document, "Maker", json_string_at(edid, "maker"));
    fact_number(document, "Least rate", json_number_at(edid, "min_hz"), "Hz");
    fact_number(document, "Greatest rate", json_number_at(edid, "max_hz"), "Hz");
    fact_number(document, "Frame increase", json_number_at(edid, "increase_ms"), "ms");
    fact_number(document, "Frame decrease", json_number_at(edid, "decrease_ms"), "ms");
    fact_text(document, "HDR", json_true_at(edid, "claims_hdr") ? "Claimed" : "Not claimed");
    fact_number(document, "Peak luminance", round(json_number_at(edid, "max_luminance")), "cd/m²");
}

static void add_instruments(struct document *document, const json_t *instruments)
{
    static const struct column COLUMNS[] = {
        {"Role", 12, ALIGN_LEFT},    {"Instrument", 20, ALIGN_LEFT},
        {"Serial", 13, ALIGN_LEFT},  {"Calibrated", 12, ALIGN_LEFT},
        {"Due", 12, ALIGN_LEFT},     {"Uncertainty", 12, ALIGN_RIGHT},
        {"Profile", 19, ALIGN_LEFT},
    };
    static const char *const KEYS[] = {"role", "name", "serial", "date", "due"};
    document_subheading(document, "Instruments and calibration");
    bool has_profile = false;
    for (size_t i = 0; i < json_array_size(instruments); i++) {
        has_profile |=
            json_string_length(json_object_get(json_array_get(instruments, i), "file")) > 0;
    }
    if (!has_profile) {
        document_paragraph(document, TONE_PLAIN,
                           "The session names no calibration profile, so no figure here is traced "
                           "to a calibrated instrument.");
    }
    BEGIN_TABLE(document, COLUMNS);
    for (size_t i = 0; i < json_array_size(instruments); i++) {
        const json_t *instrument = json_array_get(instruments, i);
        const double u95_percent = json_number_at(instrument, "u95_percent");
        for (size_t k = 0; k < COUNT_OF(KEYS); k++) {
            cell_text(document, json_string_at(instrument, KEYS[k]));
        }
        if (isnan(u95_percent)) {
            cell_text(document, "");
        } else {
            document_cell(document, TONE_PLAIN, "± %.3g %%", u95_percent);
        }
        cell_text(document, json_string_at(instrument, "file"));
    }
}

static void add_choices(struct document *document, const json_t *session, const char *code,
                        const char *heading)
{
    const json_t *findings = json_object_get(session, "findings");
    bool has_any = false;
    document_subheading(document, "%s", heading);
    for (size_t i = 0; i < json_array_size(findings); i++) {
        const json_t *finding = json_array_get(findings, i);
        if (finding_has_code(finding, code)) {
            document_paragraph(document, TONE_PLAIN, "%s", json_string_at(finding, "message"));
            has_any = true;
        }
    }
    if (!has_any) {
        document_paragraph(document, TONE_PLAIN, "None.");
    }
}

void provenance_add(struct document *document, const struct subject *subject)
{
    const json_t *session = subject->session;
    document_heading(document, "%sProvenance", subject->prefix);
    add_facts(document, session);
    add_edid(document, json_object_get(session, "edid"));
    add_instruments(document, json_object_get(session, "instruments"));
    add_choices(document, session, "provisional", "Provisional choices " PROVISIONAL_MARK);
    add_choices(document, session, "overridden", "Limits set by the lab " OVERRIDDEN_MARK);
    input_list_add(document, session);
}
