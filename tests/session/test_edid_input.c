#include "base/array.h"
#include "session/edid_input.h"
#include "sim/edid_bytes.h"
#include "support/check.h"
#include "support/scratch.h"

static struct findings findings;

static void write_binary(const char *name, const struct panel *panel)
{
    const struct simulated_edid edid = edid_bytes_for(panel);
    scratch_write(name, edid.bytes, edid.size);
}

static void append_hex(struct text *text, const struct panel *panel, const char *before,
                       const char *line_end)
{
    const struct simulated_edid edid = edid_bytes_for(panel);
    for (size_t i = 0; i < edid.size; i++) {
        text_append(text, "%s%02x%s", before, edid.bytes[i], i % 16 == 15 ? line_end : "");
    }
}

static void assert_reads(const char *source, const struct panel *panel)
{
    struct edid edid;
    struct error error;
    findings_free(&findings);
    assert_succeeds(edid_read_under(scratch_path("drm").string, source, &edid, &findings, &error),
                    &error);
    assert_string_equal(edid.name, panel->name);
    assert_int_equal(edid.range_source, EDID_SOURCE_ADAPTIVE_SYNC);
}

static void assert_refused(const char *source, const char *cause)
{
    struct edid edid;
    struct error error;
    assert_false(edid_read_under(scratch_path("drm").string, source, &edid, &findings, &error));
    assert_contains(error.message, source);
    assert_contains(error.message, cause);
}

TEST(hex_is_read_however_it_is_spaced)
{
    static const char *const STYLES[][2] = {
        {"", "\n"}, {" ", "\r\n\r\n"}, {"\t", "\r"}, {" 0x", ",\n"}, {";", ""}};
    for (size_t i = 0; i < COUNT_OF(STYLES); i++) {
        struct text text = {0};
        text_append(&text, "DP-1 connected\nbeef\nEDID:\n");
        append_hex(&text, &PANEL_GOOD_IPS, STYLES[i][0], STYLES[i][1]);
        text_append(&text, "\nvrr_capable: 1");
        assert_reads(scratch_write_text("dump.txt", text.data).string, &PANEL_GOOD_IPS);
        assert_int_equal(findings.count, 0);
        text_free(&text);
    }
}

TEST(hex_is_read_from_utf_16)
{
    struct text text = {0};
    append_hex(&text, &PANEL_GOOD_IPS, " ", "\r\n");
    char wide[4096] = "\xFF\xFE";
    for (size_t i = 0; i < text.length; i++) {
        wide[2 + 2 * i] = text.data[i];
    }
    assert_reads(scratch_write("wide.txt", wide, 2 + 2 * text.length).string, &PANEL_GOOD_IPS);
    text_free(&text);
}

TEST(a_second_display_in_the_text_is_reported)
{
    struct text text = {0};
    append_hex(&text, &PANEL_GOOD_IPS, "", "\n");
    text_append(&text, "HDMI-1 connected\n");
    append_hex(&text, &PANEL_FLICKERING_VA, "", "\n");
    assert_reads(scratch_write_text("two.txt", text.data).string, &PANEL_GOOD_IPS);
    require(findings.count == 1);
    assert_contains(findings.items[0].message, "line 26");
    text_free(&text);
}

TEST(what_is_no_edid_is_refused_with_the_cause)
{
    assert_refused(scratch_write_text("empty", "").string, "is empty");
    assert_refused(scratch_write_text("note", "No EDID\n").string, "holds no EDID");
    assert_refused(scratch_write_text("cut.txt", "\n00ffffffffffff00\n").string, "line 2");
    assert_refused(scratch_write("cut.bin", "\0\xFF\xFF\xFF\xFF\xFF\xFF", 8).string, "8 bytes");
    assert_refused(scratch_write("other.bin", "\1\2\3\4\5", 5).string, "is not an EDID");
    assert_refused(scratch_path("absent.bin").string, "cannot be opened");
}

TEST(a_connector_is_found_by_name_or_path)
{
    assert_refused("DP-1", "has no connectors");
    write_binary("drm/card0-DP-1/edid", &PANEL_GOOD_IPS);
    write_binary("drm/card0-eDP-1/edid", &PANEL_FLICKERING_VA);
    scratch_write_text("drm/card0/dev", "226:0\n");
    assert_reads("dp-1", &PANEL_GOOD_IPS);
    assert_reads("card0-eDP-1", &PANEL_FLICKERING_VA);
    assert_reads(scratch_path("drm/card0-DP-1").string, &PANEL_GOOD_IPS);
    assert_refused("DP-2", "has card0-DP-1, card0-eDP-1");
    assert_refused(scratch_path("drm/card0-DP-2").string, "has card0-DP-1, card0-eDP-1");
    assert_refused(scratch_path("drm/card0").string, "not a connector's");

    scratch_write_text("drm/card1-DP-1/edid", "");
    assert_refused("DP-1", "give its full name");
    assert_refused("card1-DP-1", "plugged in");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hex_is_read_however_it_is_spaced),
        cmocka_unit_test(hex_is_read_from_utf_16),
        cmocka_unit_test(a_second_display_in_the_text_is_reported),
        cmocka_unit_test(what_is_no_edid_is_refused_with_the_cause),
        cmocka_unit_test(a_connector_is_found_by_name_or_path),
    };
    return RUN_TESTS(tests);
}
