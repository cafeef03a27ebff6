#include "report/edid_report.h"
#include "sim/edid_bytes.h"
#include "support/check.h"

static struct edid edid_of(const struct panel *panel)
{
    const struct simulated_edid dump = edid_bytes_for(panel);
    struct edid edid;
    struct findings findings = {0};
    struct error error;
    assert_succeeds(edid_parse(dump.bytes, dump.size, &edid, &findings, &error), &error);
    assert_int_equal(findings.count, 0);
    return edid;
}

static double number(const json_t *json, const char *key)
{
    require(json_is_number(json_object_get(json, key)));
    return json_number_value(json_object_get(json, key));
}

TEST(the_json_holds_what_the_panel_states)
{
    const struct panel panel = {.name = "Wide",
                                .width = 5120,
                                .height = 1440,
                                .min_hz = 30,
                                .max_hz = 360,
                                .increase_ms = 8.5,
                                .decrease_ms = 9.75,
                                .peak_cd_m2 = 1000};
    const struct edid edid = edid_of(&panel);
    json_t *json = edid_to_json(&edid, &(struct findings){0});
    assert_near(number(json, "width"), 5120, 0);
    assert_near(number(json, "min_hz"), 30, 0);
    assert_near(number(json, "max_hz"), 360, 0);
    assert_near(number(json, "range_max_hz"), 360, 0);
    assert_near(number(json, "increase_ms"), 8.5, 0);
    assert_near(number(json_array_get(json_object_get(json, "adaptive_sync"), 0), "decrease_ms"),
                9.75, 0);
    assert_near(number(json, "max_luminance"), 1015.2, 0.05); /* The first code to reach 1000. */
    assert_string_equal(json_string_value(json_object_get(json, "range_source")), "adaptive_sync");
    assert_true(json_is_true(json_object_get(json, "claims_hdr")));
    assert_true(json_is_null(json_object_get(json, "window_luminance")));
    json_decref(json);
}

TEST(the_text_names_the_source_of_the_range)
{
    struct panel panel = PANEL_GOOD_IPS;
    panel.peak_cd_m2 = 0;
    const struct edid edid = edid_of(&panel);
    struct text text = {0};
    edid_to_text(&edid, &(struct findings){0}, &text);
    assert_contains(text_string(&text), "48 to 144 Hz, from the DisplayID Adaptive-Sync block");
    assert_contains(text_string(&text), "up to 10 ms longer");
    assert_false(edid.claims_hdr);
    text_free(&text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_json_holds_what_the_panel_states),
        cmocka_unit_test(the_text_names_the_source_of_the_range),
    };
    return RUN_TESTS(tests);
}
