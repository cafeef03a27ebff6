#include "report/hdr_report.h"

#include "report/calibration_report.h"

static json_t *text_or_null(const char *string)
{
    return json_text(*string ? string : NULL);
}

static json_t *test_to_json(const struct hdr_test *test)
{
    static const char *const COMPARISONS[] = {[HDR_AT_LEAST] = "at_least",
                                              [HDR_ABOVE] = "above",
                                              [HDR_AT_MOST] = "at_most",
                                              [HDR_BELOW] = "below"};
    const struct hdr_criterion_kind *kind = &HDR_CRITERIA[test->id];
    json_t *json = json_pack("{s:s, s:s}", "name", kind->name, "title", kind->title);
    json_put_figure(&json, "value", test->figure);
    json_put(&json, "infinite", json_boolean(isinf(test->figure.value)));
    json_put(&json, "unit", json_text(kind->unit));
    json_put(&json, "comparison", json_text(COMPARISONS[kind->comparison]));
    json_put_number(&json, "limit", test->limit.value);
    json_put_number(&json, "margin", test->margin);
    json_put(&json, "verdict", json_text(verdict_name(test->verdict)));
    json_put(&json, "marginal", json_boolean(test->is_marginal));
    json_put(&json, "provisional", json_boolean(test->limit.is_provisional));
    json_put(&json, "overridden", json_boolean(test->limit.is_overridden));
    json_put(&json, "readings", json_integer((json_int_t)test->readings));
    json_put(&json, "detail", text_or_null(test->detail));
    json_put(&json, "needs", text_or_null(test->lack));
    return json;
}

static json_t *tests_to_json(const struct hdr_rung *rung, bool with_passes)
{
    json_t *tests = json_array();
    for (size_t i = 0; i < rung->test_count; i++) {
        if (with_passes || rung->tests[i].verdict != VERDICT_PASS) {
            json_push(&tests, test_to_json(&rung->tests[i]));
        }
    }
    return tests;
}

static json_t *ladder_to_json(const struct hdr_rung *ladder)
{
    json_t *rungs = json_array();
    for (const struct hdr_rung *rung = ladder; rung < ladder + HDR_TIER_COUNT; rung++) {
        json_push(&rungs,
                  json_pack("{s:s, s:s, s:o}", "tier", rung->tier->name, "verdict",
                            verdict_name(rung->verdict), "tests", tests_to_json(rung, true)));
    }
    return rungs;
}

static json_t *readings_to_json(const struct hdr_sheet *sheet)
{
    json_t *rows = json_array();
    for (const struct hdr_row *row = sheet->rows; row < sheet->rows + sheet->count; row++) {
        json_t *json =
            json_pack("{s:o, s:o, s:I}", "test", json_text(row->reading.test), "item",
                      json_text(row->reading.item), "line", (json_int_t)row->reading.line);
        json_put_number(&json, "luminance_cd_m2", row->reading.Y);
        json_put_number(&json, "delta_e_itp", row->delta_e_itp[0]);
        json_put_number(&json, "delta_tp", row->delta_tp[0]);
        json_push(&rows, json);
    }
    return rows;
}

static json_t *meter_to_json(const struct hdr_meter *meter)
{
    return json_pack("{s:s, s:f, s:f, s:f}", "source", meter->is_stated ? "profile" : "cts",
                     "white_u95_percent", meter->white_percent, "black_u95_percent",
                     meter->black_percent, "xy_u95", meter->xy);
}

json_t *hdr_to_json(const struct hdr_result *result, const struct findings *findings)
{
    const struct hdr_rung *next = result->next;
    json_t *json = json_result(result->verdict, findings);
    json_put(&json, "cts", json_text(hdr_revision_name(result->revision)));
    json_put(&json, "tier", json_text(result->tier));
    json_put(&json, "judged_tier", json_text(result->judged->tier->name));
    json_put(&json, "highest_tier",
             json_text(result->highest ? result->highest->tier->name : NULL));
    json_put(&json, "missing", json_texts(&result->missing));
    json_put(&json, "failures", json_texts(&result->failures));
    json_put(&json, "bit_depth",
             *result->bit_depth ? json_pack("{s:o}", "answer", json_text(result->bit_depth))
                                : json_null());
    json_put(&json, "calibration", calibration_label_json(&result->colorimeter));
    json_put(&json, "sensor_calibration", calibration_label_json(&result->sensor));
    json_put(&json, "meter", meter_to_json(&result->sheet.meter));
    json_put(&json, "tests", tests_to_json(result->judged, true));
    json_put(&json, "next_tier",
             next ? json_pack("{s:s, s:o}", "tier", next->tier->name, "shortfalls",
                              tests_to_json(next, false))
                  : json_null());
    json_put(&json, "ladder", ladder_to_json(result->ladder));
    json_put(&json, "readings", readings_to_json(&result->sheet));
    return json;
}
