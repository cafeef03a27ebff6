#include "report/document/contents.h"

#include "base/text.h"
#include "report/document/measurements.h"
#include "report/document/provenance.h"
#include "report/document/verdicts.h"

#define MAX_SESSIONS 2
#define KIND_OF_DOCUMENT "Display test report"

/* Of two modes, either's folder may hold the particulars. */
static const char *particular(const struct subject *subjects, size_t count, const char *key)
{
    const char *text = "";
    for (size_t i = 0; i < count && !text[0]; i++) {
        text = json_string_at(json_object_get(subjects[i].session, "report"), key);
    }
    return text;
}

static void set_margins(struct document *document, const struct subject *subjects, size_t count)
{
    text_format(document->title, sizeof document->title, KIND_OF_DOCUMENT ": %s",
                display_name_of(subjects->session));
    text_format(document->issuer, sizeof document->issuer, "%s",
                particular(subjects, count, "lab"));
    text_format(document->footer, sizeof document->footer,
                "Made with nitbench %s. This is not a certificate, and VESA has not approved it.",
                json_string_at(subjects->session, "version"));
    for (size_t i = 0; i < count; i++) {
        if (json_true_at(subjects[i].session, "simulated")) {
            document->stamp = "SIMULATED DATA";
        }
    }
}

static void add_mode_fact(struct document *document, const struct subject *subject)
{
    const json_t *display = json_object_get(subject->session, "display");
    const double width = json_number_at(display, "width");
    const double height = json_number_at(display, "height");
    const double min_hz = json_number_at(display, "min_hz");
    const double max_hz = json_number_at(display, "max_hz");
    char label[64];
    char value[96];
    text_format(label, sizeof label, "%s%s", subject->prefix,
                subject->prefix[0] ? "folder" : "Session");
    fact_text(document, label, json_string_at(subject->session, "name"));
    text_format(value, sizeof value, "%g × %g", width, height);
    fact_text(document, "Resolution", isnan(width + height) ? "" : value);
    text_format(value, sizeof value, "%g to %g Hz", min_hz, max_hz);
    fact_text(document, "Refresh range", isnan(min_hz + max_hz) ? "" : value);
    fact_text(document, "Serial number",
              json_string_at(json_object_get(subject->session, "edid"), "serial"));
}

static void add_opening(struct document *document, const struct subject *subjects, size_t count)
{
    static const struct {
        const char *key, *label;
    } PARTICULARS[] = {{"lab", "Laboratory"},
                       {"customer", "Customer"},
                       {"sample", "Sample"},
                       {"operator", "Tested by"},
                       {"date", "Date of test"}};
    document_begin(document, BLOCK_TITLE);
    document_cell(document, TONE_MUTED, KIND_OF_DOCUMENT);
    document_cell(document, TONE_STRONG, "%s", display_name_of(subjects->session));
    document_begin(document, BLOCK_FACTS);
    for (size_t i = 0; i < COUNT_OF(PARTICULARS); i++) {
        fact_text(document, PARTICULARS[i].label, particular(subjects, count, PARTICULARS[i].key));
    }
    for (size_t i = 0; i < count; i++) {
        document_begin(document, BLOCK_FACTS);
        add_mode_fact(document, &subjects[i]);
        const char *notes = particular(&subjects[i], 1, "notes");
        if (notes[0]) {
            document_paragraph(document, TONE_PLAIN, "Notes: %s", notes);
        }
    }
}

static void add_signing(struct document *document, const struct subject *subjects, size_t count)
{
    document_heading(document, "Signatures");
    document_paragraph(document, TONE_PLAIN,
                       "%s This report is not a certificate, and gives no right to a logo: only "
                       "VESA certifies a display. AdaptiveSync, MediaSync, ClearMR and DisplayHDR "
                       "are VESA's programs, and VESA has approved neither this report nor the "
                       "software that made it.",
                       document->stamp != NULL
                           ? "These results come from simulated data, and describe no real display."
                           : "These results hold for the sample tested, as it was set up.");
    document_begin(document, BLOCK_SIGNATURES);
    document_cell(document, TONE_STRONG, "Tested by");
    document_cell(document, TONE_PLAIN, "%s", particular(subjects, count, "operator"));
    document_cell(document, TONE_STRONG, "Reviewed by");
    document_cell(document, TONE_PLAIN, "%s", "");
}

static void add_all(struct document *document, const struct subject *subjects, size_t count,
                    const json_t *dual_mode)
{
    set_margins(document, subjects, count);
    add_opening(document, subjects, count);
    if (dual_mode != NULL) {
        verdicts_add_dual_mode(document, dual_mode);
    }
    for (size_t i = 0; i < count; i++) {
        verdicts_add(document, &subjects[i]);
    }
    for (size_t i = 0; i < count; i++) {
        if (subjects[i].rows.count > 0) {
            document_begin(document, BLOCK_PAGE_BREAK);
        }
        measurements_add(document, &subjects[i]);
    }
    for (size_t i = 0; i < count; i++) {
        provenance_add(document, &subjects[i]);
    }
    add_signing(document, subjects, count);
}

bool contents_fill(struct document *document, const struct report_input *inputs, size_t count,
                   const json_t *dual_mode, struct error *error)
{
    if (count < 1 || count > MAX_SESSIONS) {
        return FAIL(error, "a report is of one session, or of the two of a Dual Mode display");
    }
    struct subject subjects[MAX_SESSIONS] = {0};
    bool is_read = true;
    for (size_t i = 0; is_read && i < count; i++) {
        subjects[i].session = inputs[i].session;
        subjects[i].evidence = inputs[i].evidence;
        if (count > 1) {
            text_format(subjects[i].prefix, sizeof subjects[i].prefix, "Mode %zu: ", i + 1);
        }
        is_read = figure_rows_of(inputs[i].session, &subjects[i].rows, error);
    }
    if (is_read) {
        add_all(document, subjects, count, dual_mode);
    }
    for (size_t i = 0; i < count; i++) {
        figure_rows_free(&subjects[i].rows);
    }
    return is_read && (!document->failed || FAIL_MEMORY(error));
}
