#include <math.h>
#include <stdlib.h>

#include "base/array.h"
#include "formats/calibration_file.h"
#include "formats/response_table.h"
#include "support/check.h"
#include "support/scratch.h"

#define IDENTITY "format = 1\nname = a\nserial = b\ndate = 2026-03-31\n"
#define SENSOR IDENTITY "kind = photosensor\nunit = V\n"
#define METER IDENTITY "kind = colorimeter\n"

static struct path source_file(const char *name)
{
    struct path path;
    struct error error;
    const char *root = getenv("NITBENCH_SOURCE");
    require(root);
    assert_succeeds(path_join(&path, root, name, &error), &error);
    return path;
}

static struct calibration read_profile(struct path path)
{
    struct calibration profile;
    struct error error;
    assert_succeeds(calibration_file_read(path.string, CALIBRATION_NONE, &profile, &error), &error);
    return profile;
}

static struct calibration rewritten(struct calibration profile)
{
    const struct path path = scratch_path("again.ini");
    struct error error;
    assert_succeeds(calibration_file_write(path.string, &profile, &error), &error);
    return read_profile(path);
}

static void check_photosensor(struct calibration profile)
{
    assert_string_equal(profile.name, "Example diode, 40 dB");
    assert_string_equal(profile.serial, "P-17");
    assert_string_equal(profile.date.iso, "2026-03-31");
    assert_string_equal(profile.due.iso, "2027-03-31");
    assert_string_equal(profile.traceable_to, "Example certificate 12");
    assert_string_equal(profile.unit, "V");
    assert_near(profile.dark[0], 0.012, 0);
    assert_int_equal(profile.point_count, 3);
    assert_near(profile.points[1].reading, 0.99, 0);
    assert_near(profile.points[1].cd_m2, 200, 0);
    assert_near(profile.u95_percent, 3, 0);
    assert_near(profile.linearity_u95_percent, 0.5, 0);
    assert_near(profile.dark_u95, 0.0004, 0);
}

TEST(reads_and_writes_a_photosensor_of_format_1)
{
    const struct calibration profile =
        read_profile(source_file("tests/formats/data/format-1-photosensor.ini"));
    check_photosensor(profile);
    check_photosensor(rewritten(profile));
}

TEST(reads_and_writes_a_colorimeter_of_format_1)
{
    const struct calibration profile =
        rewritten(read_profile(source_file("tests/formats/data/format-1-colorimeter.ini")));
    assert_true(profile.kind == CALIBRATION_COLORIMETER && profile.has_matrix);
    assert_near(profile.matrix[0][1], -0.004, 0);
    assert_near(profile.matrix[2][2], 1.062, 0);
    assert_near(profile.dark[2], 0.003, 0);
    assert_near(profile.xy_u95, 0.002, 0);
    assert_true(isnan(profile.dark_u95) && !profile.due.iso[0]);
}

TEST(reads_a_profile_as_it_is_typed_elsewhere)
{
    check_photosensor(read_profile(scratch_write_text(
        "typed.ini",
        "\xEF\xBB\xBF[Profile]\r\n  Format: 1\r\nKIND = Photosensor\r\nName=Example "
        "diode, 40 dB ; ours\r\n"
        "Serial = \"P-17\"\r\nDate = 31.03.2026\r\nDue = 31 March 2027\r\nTraceable "
        "to = Example certificate 12\r\n"
        "Unit = V\r\nDark = 0,012 V\r\nPoint = 0,5\t100\r\nPoint = 0,99; 200\r\nPoint = "
        "1,940, 400\r\n"
        "U95 percent = 3 %\r\nlinearity-u95-percent = 0,5%\r\ndark_u95 = 4E-04 V")));
}

TEST(refuses_what_it_could_misread)
{
    static const char *const CASES[][2] = {
        {"gain_curve = 3\nformat = 2\n", "of format 2"},
        {"name = a\n", "format = 1"},
        {SENSOR "drak = 1\n", "line 7: drak is not a key"},
        {SENSOR "dark = 1\ndark = 2\n", "twice"},
        {SENSOR "dark = 12 mV\n", "the profile's unit"},
        {SENSOR "due = 01/02/2027\n", "ambiguous"},
        {SENSOR "due = 2025-01-01\n", "before"},
        {SENSOR "cd_m2_per_unit = 1,250\n", "ambiguous"},
        {SENSOR "cd_m2_per_unit = 1.250\ndark = 0,5\n", "ambiguous"},
        {SENSOR "cd_m2_per_unit = 2\npoint = 1 2\n", "keep one"},
        {SENSOR "point = 1 100\npoint = 1 200\n", "saturates"},
        {SENSOR "point = -1 100\npoint = 2 200\n", "away from dark"},
        {SENSOR "point = 0 100\n", "cannot be used"},
        {IDENTITY "kind = photosensor\n", "unit is missing"},
        {METER "matrix_x = 1 0 0\n", "all of"},
        {METER "matrix_x = 1 0 0\nmatrix_y = 1 0 0\nmatrix_z = 0 0 1\n", "repeated"},
        {METER "dark = 0.1\n", "three numbers"},
        {SENSOR, "a colorimeter's is needed"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        struct calibration profile;
        struct error error;
        assert_false(calibration_file_read(scratch_write_text("bad.ini", CASES[i][0]).string,
                                           CALIBRATION_COLORIMETER, &profile, &error));
        assert_contains(error.message, "bad.ini");
        assert_contains(error.message, CASES[i][1]);
    }
}

TEST(a_template_lacks_only_its_values)
{
    static const char *const NAMES[] = {"calibration/photosensor.ini",
                                        "calibration/colorimeter.ini"};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        struct calibration profile;
        struct error error;
        assert_false(calibration_file_read(source_file(NAMES[i]).string, CALIBRATION_NONE, &profile,
                                           &error));
        assert_contains(error.message, "name is missing");
    }
}

TEST(a_table_gives_the_dark_level_and_averaged_points)
{
    struct calibration_draft draft = calibration_draft_start();
    struct error error;
    assert_true(calibration_draft_set(&draft, &(struct ini_entry){"", "unit", "V", 0}, &error));
    struct calibration_draft other = draft;
    const struct path path = scratch_write_text(
        "ramp.csv", "Reading (V);Reference (cd/m²)\n0,61;100\n0,1;0\n0,59;100\n1,1;200\n");
    assert_succeeds(response_table_read(path.string, &draft, &error), &error);
    assert_int_equal(draft.profile.point_count, 2);
    assert_near(draft.profile.dark[0], 0.1, 1e-12);
    assert_near(draft.profile.points[0].reading, 0.5, 1e-12);

    assert_false(response_table_read(
        scratch_write_text("mv.csv", "reading (mV),reference\n1,0\n5,7\n").string, &other, &error));
    assert_contains(error.message, "mV");
    assert_false(response_table_read(
        scratch_write_text("lit.csv", "reading,reference\n5,7\n").string, &other, &error));
    assert_contains(error.message, "dark level");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_and_writes_a_photosensor_of_format_1),
        cmocka_unit_test(reads_and_writes_a_colorimeter_of_format_1),
        cmocka_unit_test(reads_a_profile_as_it_is_typed_elsewhere),
        cmocka_unit_test(refuses_what_it_could_misread),
        cmocka_unit_test(a_template_lacks_only_its_values),
        cmocka_unit_test(a_table_gives_the_dark_level_and_averaged_points),
    };
    return RUN_TESTS(tests);
}
