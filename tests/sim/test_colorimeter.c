#include "session/hdr_input.h"
#include "sim/colorimeter.h"
#include "sim/edid_bytes.h"
#include "support/check.h"
#include "support/scratch.h"

static const struct colorimeter METER = {
    .noise_share = 0.002, .floor_noise_cd_m2 = 2e-4, .seed = 7};
static const struct photodiode PROBE = {.rate_hz = 2000, .gain = 0.7, .floor_noise = 1e-4};

/* `tier` is "none" if the panel must fail. */
static void assert_reaches(const struct panel *panel, const char *tier)
{
    const struct path folder = scratch_path(tier);
    const struct simulated_edid dump = edid_bytes_for(panel);
    struct edid edid;
    struct hdr_result result = {0};
    struct findings findings = {0};
    struct error error;
    assert_succeeds(edid_parse(dump.bytes, dump.size, &edid, &findings, &error), &error);
    assert_succeeds(colorimeter_write_hdr_run(folder.string, &METER, &PROBE, panel, &error),
                    &error);
    const struct hdr_request request = {.revision = HDR_CTS_1_2, .edid = &edid};
    assert_succeeds(hdr_measure_path(folder.string, &request, &result, NULL, &findings, &error),
                    &error);
    assert_string_equal(result.tier ? result.tier : "none", tier);
    assert_int_equal(result.verdict, result.tier ? VERDICT_PASS : VERDICT_FAIL);
    hdr_result_free(&result);
    findings_free(&findings);
}

TEST(a_run_is_complete_and_reaches_the_tier_of_the_panel)
{
    assert_reaches(&PANEL_GOOD_IPS, "600");
    assert_reaches(&PANEL_FLICKERING_VA, "400");
}

TEST(without_local_dimming_the_corners_are_too_bright_for_any_tier)
{
    struct panel panel = PANEL_GOOD_IPS; /* Its black is then 680 / 1100, against 0.4 at most. */
    panel.dims_locally = false;
    assert_reaches(&panel, "none");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_run_is_complete_and_reaches_the_tier_of_the_panel),
        cmocka_unit_test(without_local_dimming_the_corners_are_too_bright_for_any_tier),
    };
    return RUN_TESTS(tests);
}
