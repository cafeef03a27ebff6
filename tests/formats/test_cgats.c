#include "base/array.h"
#include "formats/ti3.h"
#include "support/check.h"
#include "support/scratch.h"

#define FIELDS                                                                                     \
    "BEGIN_DATA_FORMAT\nXYZ_X XYZ_Y XYZ_Z\tRGB_R RGB_G RGB_B\nEND_DATA_FORMAT\nBEGIN_DATA\n"
#define ABSOLUTE "CTI3\nNORMALIZED_TO_Y_100 \"NO\"\n"

TEST(scales_a_normalised_ti3_and_stops_at_its_first_table)
{
    const struct path path = scratch_write_text(
        "a.ti3",
        "CTI3  \r\nTARGET_INSTRUMENT \"Meter #2\" # ours\nLUMINANCE_XYZ_CDM2 \"190 200 218\"\n"
        "BEGIN_ARGYLL_COLPROF_ARGS\nNORMALIZED_TO_Y_100 NO\nEND_ARGYLL_COLPROF_ARGS\n" FIELDS
        "95 100 109 100 100 100\n 41 21 2 100.0 0 0 \n0.1 0.1 0 1 0 0\nEND_DATA\nCAL\n" FIELDS
        "1\nEND_DATA\n");
    struct readings readings;
    struct ccmx_labels labels;
    struct error error;
    assert_succeeds(ti3_read(path.string, &readings, &labels, &error), &error);
    require(readings.count == 3);
    assert_string_equal(labels.instrument, "Meter #2");
    assert_string_equal(readings.items[0].item, "white");
    assert_string_equal(readings.items[1].item, "red");
    assert_string_equal(readings.items[2].item, "");
    assert_near(readings.items[1].Y, 42, 1e-12);
    readings_free(&readings);
}

TEST(refuses_a_damaged_ti3)
{
    static const char *const CASES[][2] = {
        {"CTI3\n" FIELDS "1 1 1 1 1 1\nEND_DATA\n", "LUMINANCE_XYZ_CDM2"},
        {ABSOLUTE FIELDS "1 1 1 1 1 1\n", "cut short"},
        {ABSOLUTE FIELDS "1 1 1 1 1\nEND_DATA\n", "line 7"},
        {ABSOLUTE FIELDS "1 nan 1 1 1 1\nEND_DATA\n", "XYZ_Y is 'nan'"},
        {ABSOLUTE "NUMBER_OF_SETS 2\n" FIELDS "1 1 1 1 1 1\nEND_DATA\n", "NUMBER_OF_SETS is 2"},
        {"CCMX\n" FIELDS "1 1 1 1 1 1\nEND_DATA\n", "starts with 'CCMX'"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        struct readings readings;
        struct ccmx_labels labels;
        struct error error;
        assert_false(ti3_read(scratch_write_text("bad.ti3", CASES[i][0]).string, &readings, &labels,
                              &error));
        assert_contains(error.message, CASES[i][1]);
    }
}

TEST(a_ccmx_keeps_its_rows_and_survives_any_name)
{
    const struct ccmx written = {.labels = {.display = "27\"\nBEGIN_DATA"},
                                 .matrix = {{1, 2, 3}, {4, 5, 6}, {7, 8, -0.123456789}}};
    const struct path path = scratch_path("a.ccmx");
    struct ccmx read;
    struct error error;
    assert_succeeds(ccmx_write(path.string, &written, &error), &error);
    assert_succeeds(ccmx_read(path.string, &read, &error), &error);
    for (size_t i = 0; i < 9; i++) {
        assert_near(read.matrix[i / 3][i % 3], written.matrix[i / 3][i % 3], 0);
    }
    assert_string_equal(read.labels.display, "27' BEGIN_DATA");
    assert_int_equal(read.labels.base_id, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scales_a_normalised_ti3_and_stops_at_its_first_table),
        cmocka_unit_test(refuses_a_damaged_ti3),
        cmocka_unit_test(a_ccmx_keeps_its_rows_and_survives_any_name),
    };
    return RUN_TESTS(tests);
}
