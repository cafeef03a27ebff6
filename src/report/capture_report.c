#include "report/capture_report.h"

#include "report/calibration_report.h"
#include "report/cmr_report.h"
#include "report/flicker_report.h"
#include "report/framedrop_report.h"
#include "report/g2g_report.h"
#include "report/hdr_report.h"
#include "report/jitter_report.h"
#include "report/json.h"
#include "report/vrr_report.h"

static json_t *flicker_json(const struct capture *capture)
{
    return calibration_named_in(flicker_to_json(&capture->result.flicker, &capture->findings),
                                &capture->sensor);
}

static void flicker_plots(const struct capture *capture, json_t **evidence)
{
    json_put(evidence, capture->id, flicker_evidence(&capture->result.flicker));
}

static void flicker_headline(const struct capture *capture, struct text_table *table)
{
    text_table_figure(table, capture->result.flicker.jeita_db, 2, "dB");
}

static json_t *vrr_json(const struct capture *capture)
{
    return calibration_named_in(vrr_to_json(&capture->result.vrr, &capture->findings),
                                &capture->sensor);
}

static void vrr_plots(const struct capture *capture, json_t **evidence)
{
    json_put(evidence, capture->id, vrr_evidence(&capture->result.vrr));
}

static void vrr_headline(const struct capture *capture, struct text_table *table)
{
    const struct vrr_result *result = &capture->result.vrr;
    if (result->verdict == VERDICT_PASS) {
        text_table_cell(table, "%.1f to %.1f Hz", result->min_hz.value, result->max_hz.value);
    } else {
        text_table_figure(table, result->median_hz, 2, "Hz");
    }
}

static json_t *g2g_json(const struct capture *capture)
{
    json_t *object = g2g_to_json(&capture->result.g2g, &capture->findings);
    g2g_put_estimate(&object, &capture->estimate);
    return calibration_named_in(object, &capture->sensor);
}

static void g2g_plots(const struct capture *capture, json_t **evidence)
{
    const struct g2g_result *result = &capture->result.g2g;
    for (size_t i = 0; i < result->transition_count; i++) {
        const struct g2g_transition *transition = &result->transitions[i];
        char key[2 * CAPTURE_ID_SIZE];
        text_format(key, sizeof key, "%s/%d-%d", capture->id, transition->from, transition->to);
        json_put(evidence, key, g2g_transition_evidence(transition));
    }
}

static void g2g_headline(const struct capture *capture, struct text_table *table)
{
    text_table_figure(table, capture->result.g2g.average_ms, 3, "ms");
}

static json_t *framedrop_json(const struct capture *capture)
{
    return framedrop_to_json(&capture->result.framedrop, &capture->findings);
}

static void framedrop_plots(const struct capture *capture, json_t **evidence)
{
    json_put(evidence, capture->id, framedrop_evidence(&capture->result.framedrop));
}

static void framedrop_headline(const struct capture *capture, struct text_table *table)
{
    const struct framedrop_result *result = &capture->result.framedrop;
    text_table_number(table, result->is_counted ? (double)result->dropped : NAN, 0, "dropped");
}

static json_t *jitter_json(const struct capture *capture)
{
    return jitter_to_json(&capture->result.jitter, &capture->findings);
}

static void jitter_plots(const struct capture *capture, json_t **evidence)
{
    json_put(evidence, capture->id, jitter_evidence(&capture->result.jitter));
}

static void jitter_headline(const struct capture *capture, struct text_table *table)
{
    text_table_number(table, capture->result.jitter.code_range, 0, "codes");
}

static json_t *cmr_json(const struct capture *capture)
{
    return cmr_to_json(&capture->result.cmr, &capture->findings);
}

static void cmr_plots(const struct capture *capture, json_t **evidence)
{
    for (size_t i = 0; i < capture->result.cmr.capture_count; i++) {
        char key[2 * CAPTURE_ID_SIZE];
        text_format(key, sizeof key, "%s/%zu", capture->id, i);
        json_put(evidence, key, cmr_recording_evidence(&capture->result.cmr, i));
    }
}

static void cmr_headline(const struct capture *capture, struct text_table *table)
{
    text_table_figure(table, capture->result.cmr.cmr, 0, "CMR");
}

static json_t *hdr_json(const struct capture *capture)
{
    return hdr_to_json(&capture->result.hdr, &capture->findings);
}

static void hdr_plots(const struct capture *capture, json_t **evidence)
{
    json_put(evidence, capture->id, hdr_evidence(&capture->result.hdr));
}

static void hdr_headline(const struct capture *capture, struct text_table *table)
{
    const char *tier = capture->result.hdr.tier;
    text_table_cell(table, "%s", tier ? hdr_tier_named(tier)->title : "no tier");
}

static const struct {
    json_t *(*to_json)(const struct capture *capture);
    void (*put_evidence)(const struct capture *capture, json_t **evidence);
    void (*headline)(const struct capture *capture, struct text_table *table);
} REPORTS[TEST_COUNT] = {
    [TEST_FLICKER] = {flicker_json, flicker_plots, flicker_headline},
    [TEST_VRR] = {vrr_json, vrr_plots, vrr_headline},
    [TEST_G2G] = {g2g_json, g2g_plots, g2g_headline},
    [TEST_FRAMEDROP] = {framedrop_json, framedrop_plots, framedrop_headline},
    [TEST_JITTER] = {jitter_json, jitter_plots, jitter_headline},
    [TEST_CMR] = {cmr_json, cmr_plots, cmr_headline},
    [TEST_HDR] = {hdr_json, hdr_plots, hdr_headline},
};

json_t *capture_to_json(const struct capture *capture)
{
    const bool measured = capture->is_measured;
    json_t *object = json_object();
    json_put(&object, "id", json_text(capture->id));
    json_put(&object, "test", json_text(capture_test_name(capture->test)));
    json_put(&object, "files", json_texts(&capture->files));
    json_put(&object, "verdict", json_text(verdict_name(capture->verdict)));
    json_put(&object, "result", measured ? REPORTS[capture->test].to_json(capture) : json_null());
    json_put(&object, "error", json_text(measured ? NULL : capture->error.message));
    return object;
}

void capture_put_evidence(const struct capture *capture, json_t **evidence)
{
    if (capture->is_measured) {
        REPORTS[capture->test].put_evidence(capture, evidence);
    }
}

void capture_headline(const struct capture *capture, struct text_table *table)
{
    if (capture->is_measured) {
        REPORTS[capture->test].headline(capture, table);
    } else {
        text_table_cell(table, "not measured");
    }
}
