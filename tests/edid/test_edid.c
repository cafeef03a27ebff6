/* The blocks are written out byte by byte, so that they owe nothing to the simulator's writer. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "edid/edid.h"
#include "support/check.h"

#define MAX_BLOCKS 4
#define BYTES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})

#define AMD_48_TO_144 0x68, 0x1A, 0, 0, 1, 1, 48, 144, 0
#define HDMI_40_TO_120 0x6A, 0xD8, 0x5D, 0xC4, 1, 0, 0, 0, 0, 40, 120
#define HDR_CODE_139 0xE6, 0x06, 0x05, 0x01, 139, 96, 51

struct dump {
    uint8_t bytes[MAX_BLOCKS * EDID_BLOCK_BYTES];
    size_t size;
};

static struct findings findings;

static void seal(uint8_t *bytes, size_t size)
{
    bytes[size - 1] = 0;
    for (size_t i = 0; i + 1 < size; i++) {
        bytes[size - 1] -= bytes[i];
    }
}

static void put(struct dump *dump, size_t at, const uint8_t *bytes, size_t size)
{
    memcpy(dump->bytes + at, bytes, size);
    seal(dump->bytes + at / EDID_BLOCK_BYTES * EDID_BLOCK_BYTES, EDID_BLOCK_BYTES);
}

/* EDID 1.4, 1920 x 1080, whose modes span 50 to 165 Hz. */
static struct dump fixed_rate_display(void)
{
    struct dump dump = {.size = EDID_BLOCK_BYTES};
    put(&dump, 0, BYTES(0, 255, 255, 255, 255, 255, 255, 0, 0x04, 0x43, 0x34, 0x12));
    put(&dump, 18, BYTES(1, 4));
    put(&dump, 25, BYTES(0xEE, 0x91, 0xA3, 0x54, 0x4C, 0x99, 0x26, 0x0F, 0x50, 0x54));
    put(&dump, 54, BYTES(0x02, 0x3A, 0x80, 0x18, 0x71, 0x38, 0x2D, 0x40));
    put(&dump, 72, BYTES(0, 0, 0, 0xFD, 0, 50, 165, 30, 200, 60, 1));
    put(&dump, 90, BYTES(0, 0, 0, 0xFC, 0, ' ', 'A', 0x1B, ' ', 0xE9, ' ', '\n', 'x'));
    return dump;
}

static size_t add_extension(struct dump *dump)
{
    put(dump, 126, BYTES((uint8_t)(dump->size / EDID_BLOCK_BYTES)));
    dump->size += EDID_BLOCK_BYTES;
    return dump->size - EDID_BLOCK_BYTES;
}

static void add_cta(struct dump *dump, const uint8_t *data, size_t size)
{
    const size_t at = add_extension(dump);
    put(dump, at, BYTES(0x02, 3, (uint8_t)(4 + size)));
    put(dump, at + 4, data, size);
}

static void add_displayid(struct dump *dump, const uint8_t *data, size_t size)
{
    const size_t at = add_extension(dump);
    put(dump, at + 5, data, size);
    put(dump, at, BYTES(0x70, 0x20, (uint8_t)size));
    seal(dump->bytes + at + 1, 5 + size);
    seal(dump->bytes + at, EDID_BLOCK_BYTES);
}

static struct edid parsed(const struct dump *dump)
{
    struct edid edid;
    struct error error;
    findings_free(&findings);
    assert_succeeds(edid_parse(dump->bytes, dump->size, &edid, &findings, &error), &error);
    return edid;
}

static void assert_range(const struct dump *dump, enum edid_source source, double min_hz,
                         double max_hz)
{
    const struct edid edid = parsed(dump);
    assert_int_equal(edid.range_source, source);
    assert_near(edid.min_hz, min_hz, 0);
    assert_near(edid.max_hz, max_hz, 0);
}

TEST(the_base_block_gives_identity_size_and_the_primaries_of_srgb)
{
    const struct dump dump = fixed_rate_display();
    const struct edid edid = parsed(&dump);
    assert_string_equal(edid.name, "A? ?");
    assert_string_equal(edid.maker, "ABC");
    assert_int_equal(edid.product, 0x1234);
    assert_true(edid.width == 1920 && edid.height == 1080);
    assert_near(edid.red.x, 0.64, 0.5 / 1024);
    assert_near(edid.green.y, 0.60, 0.5 / 1024);
    assert_near(edid.blue.y, 0.06, 0.5 / 1024);
    assert_near(edid.white.x, 0.3127, 0.5 / 1024);
    assert_true(!edid.claims_hdr && isnan(edid.max_luminance) && findings.count == 0);
}

TEST(a_range_descriptor_counts_only_if_continuous_and_adds_255_from_1_4)
{
    struct dump dump = fixed_rate_display();
    assert_true(isnan(parsed(&dump).min_hz));
    put(&dump, 24, BYTES(1));
    assert_range(&dump, EDID_SOURCE_RANGE_LIMITS, 50, 165);
    put(&dump, 76, BYTES(2));
    assert_range(&dump, EDID_SOURCE_RANGE_LIMITS, 50, 420);
    put(&dump, 76, BYTES(3));
    assert_range(&dump, EDID_SOURCE_RANGE_LIMITS, 305, 420);
    put(&dump, 19, BYTES(3));
    assert_int_equal(parsed(&dump).range_source, EDID_SOURCE_NONE);
    assert_int_equal(parsed(&dump).ranges[EDID_SOURCE_RANGE_LIMITS].max_hz, 165);
}

TEST(each_source_outranks_the_one_before_and_the_others_are_named)
{
    struct dump dump = fixed_rate_display();
    add_cta(&dump, BYTES(HDMI_40_TO_120));
    assert_range(&dump, EDID_SOURCE_HDMI_FORUM, 40, 120);
    assert_int_equal(findings.count, 0);
    add_displayid(&dump, BYTES(0x81, 0, 9, AMD_48_TO_144));
    assert_range(&dump, EDID_SOURCE_AMD, 48, 144);
    require(findings.count == 1 && !findings_block_verdict(&findings));
    assert_contains(findings.items[0].message, "HDMI Forum block says 40 to 120 Hz");
    put(&dump, 24, BYTES(1));
    assert_range(&dump, EDID_SOURCE_RANGE_LIMITS, 50, 165);
    add_displayid(&dump, BYTES(0x25, 1, 9, 0, 0, 0, 0, 0, 0, 30, 0x68, 0x81));
    assert_range(&dump, EDID_SOURCE_DYNAMIC_RANGE, 30, 360);
}

TEST(vendor_blocks_reach_past_255_hz)
{
    struct dump dump = fixed_rate_display();
    add_cta(&dump, BYTES(0xEA, 0x79, 0, 0, 1, 0, 0, 0, 0, 0x40 | 48, 224));
    assert_range(&dump, EDID_SOURCE_HDMI_FORUM, 48, 480);
    add_cta(&dump, BYTES(0x6F, 0x1A, 0, 0, 3, 1, 48, 255, 0, 0, 0, 0, 0, 0, 0xF4, 1));
    assert_range(&dump, EDID_SOURCE_AMD, 48, 500);
    assert_contains(findings.items[0].message, "descriptor says 50 to 165 Hz");
}

TEST(the_fastest_adaptive_sync_descriptor_gives_the_tolerances)
{
    struct dump dump = fixed_rate_display();
    add_displayid(&dump, BYTES(0x2B, 0x10, 21, 0x10, 1, 40, 59, 0, 2, 9, /* Of 7 bytes each. */
                               0x05, 3, 60, 164, 0, 4, 9, 0x05, 34, 48, 164, 0, 39, 9));
    assert_range(&dump, EDID_SOURCE_ADAPTIVE_SYNC, 48, 165);
    const struct edid edid = parsed(&dump);
    assert_near(edid.increase_ms, 8.5, 0);
    assert_near(edid.decrease_ms, 9.75, 0);
    assert_int_equal(edid.sync_range_count, 3);
    assert_false(edid.sync_ranges[0].is_seamless || edid.sync_ranges[0].has_adaptive_vtotal);
    assert_true(edid.sync_ranges[2].is_native && edid.sync_ranges[2].has_adaptive_vtotal);
}

TEST(a_forgotten_offset_is_mended_and_reported)
{
    struct dump dump = fixed_rate_display();
    add_displayid(&dump, BYTES(0x2B, 0, 6, 0x05, 0, 50, 165, 0, 0));
    assert_range(&dump, EDID_SOURCE_ADAPTIVE_SYNC, 50, 165);
    assert_int_equal(parsed(&dump).sync_ranges[0].range.max_hz, 166);
    assert_true(findings_have(&findings, FINDING_SOURCES_DISAGREE));
}

TEST(the_window_luminance_outranks_the_cta_code)
{
    struct dump dump = fixed_rate_display();
    add_cta(&dump, BYTES(HDR_CODE_139));
    struct edid edid = parsed(&dump);
    assert_true(edid.claims_hdr && edid.has_static_metadata);
    assert_near(edid.max_luminance, 1015.2, 0.05);
    assert_near(edid.hdr_average_luminance, 400, 1e-9);
    assert_near(edid.hdr_min_luminance, 1015.2 * 0.2 * 0.2 / 100, 1e-4);
    const uint8_t parameters[32] = {0x21, 0, 29, [25] = 0x80, 0xB0, 0x60}; /* -0 and 600. */
    add_displayid(&dump, parameters, sizeof parameters);
    edid = parsed(&dump);
    assert_near(edid.max_luminance, 600, 0);
    assert_true(isnan(edid.full_screen_luminance));
    assert_true(findings_have(&findings, FINDING_SOURCES_DISAGREE));
}

TEST(only_a_preferred_timing_can_enlarge_the_display)
{
    const uint8_t timings[43] = {0x22,        0,    40,          [6] = 0x80, 0xFF,        0x13,
                                 [15] = 0x9F, 0x05, [27] = 0xFF, 0x1D,       [35] = 0xDF, 0x10};
    struct dump dump = fixed_rate_display();
    add_displayid(&dump, timings, sizeof timings);
    const struct edid edid = parsed(&dump);
    assert_true(edid.width == 5120 && edid.height == 1440);
}

TEST(the_override_says_how_many_blocks_count)
{
    struct dump dump = fixed_rate_display();
    add_cta(&dump, BYTES(0xE2, 0x78, 2));
    add_cta(&dump, BYTES(HDMI_40_TO_120));
    add_cta(&dump, BYTES(AMD_48_TO_144));
    put(&dump, 126, BYTES(1));
    assert_range(&dump, EDID_SOURCE_HDMI_FORUM, 40, 120);
    dump.size = 3 * EDID_BLOCK_BYTES - 1;
    assert_int_equal(parsed(&dump).verdict, VERDICT_INCONCLUSIVE);
    assert_true(findings_have(&findings, FINDING_MISSING));
}

TEST(a_damaged_block_is_read_as_far_as_it_goes)
{
    struct dump dump = fixed_rate_display();
    add_cta(&dump, BYTES(HDMI_40_TO_120, 0x7F, 0x1A, 0, 0, 1, 1, 48, 144));
    dump.bytes[dump.size - 1]++;
    assert_range(&dump, EDID_SOURCE_HDMI_FORUM, 40, 120);
    assert_true(findings_have(&findings, FINDING_BAD_CHECKSUM));
    assert_true(findings_have(&findings, FINDING_DOUBTFUL_VALUE));
    assert_int_equal(parsed(&dump).verdict, VERDICT_NONE);
}

TEST(too_many_ranges_are_refused)
{
    const uint8_t ranges[117] = {0x2B, 0, 114};
    struct dump dump = fixed_rate_display();
    add_displayid(&dump, ranges, sizeof ranges);
    add_displayid(&dump, ranges, sizeof ranges);
    struct edid edid;
    struct error error;
    assert_false(edid_parse(dump.bytes, dump.size, &edid, &findings, &error));
    assert_contains(error.message, "limit of 32");
}

/* The copy on the heap lets a sanitizer see any read past the end. */
TEST(any_value_of_any_byte_gives_a_true_range_or_none)
{
    struct dump dump = fixed_rate_display();
    add_cta(&dump, BYTES(AMD_48_TO_144, HDMI_40_TO_120, HDR_CODE_139));
    add_displayid(&dump, BYTES(0x2B, 0, 6, 5, 0, 48, 143, 0, 0, 0x81, 0, 7, HDR_CODE_139));
    uint8_t *copy = malloc(dump.size);
    require(copy);
    for (size_t trial = (size_t)8 * 256; trial < dump.size * 256; trial++) {
        memcpy(copy, dump.bytes, dump.size);
        copy[trial / 256] = (uint8_t)trial;
        struct edid edid;
        struct error error;
        assert_succeeds(edid_parse(copy, dump.size, &edid, &findings, &error), &error);
        assert_true(isnan(edid.min_hz) || (edid.min_hz > 0 && edid.min_hz < edid.max_hz));
        findings_free(&findings);
    }
    free(copy);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_base_block_gives_identity_size_and_the_primaries_of_srgb),
        cmocka_unit_test(a_range_descriptor_counts_only_if_continuous_and_adds_255_from_1_4),
        cmocka_unit_test(each_source_outranks_the_one_before_and_the_others_are_named),
        cmocka_unit_test(vendor_blocks_reach_past_255_hz),
        cmocka_unit_test(the_fastest_adaptive_sync_descriptor_gives_the_tolerances),
        cmocka_unit_test(a_forgotten_offset_is_mended_and_reported),
        cmocka_unit_test(the_window_luminance_outranks_the_cta_code),
        cmocka_unit_test(only_a_preferred_timing_can_enlarge_the_display),
        cmocka_unit_test(the_override_says_how_many_blocks_count),
        cmocka_unit_test(a_damaged_block_is_read_as_far_as_it_goes),
        cmocka_unit_test(too_many_ranges_are_refused),
        cmocka_unit_test(any_value_of_any_byte_gives_a_true_range_or_none),
    };
    return RUN_TESTS(tests);
}
