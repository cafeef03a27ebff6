#include "session/settings.h"

#include <math.h>

#include "support/check.h"
#include "support/scratch.h"

static struct settings read_text(const char *text)
{
    struct settings settings;
    struct error error;
    assert_succeeds(
        settings_read(scratch_write_text("session.ini", text).string, &settings, &error), &error);
    return settings;
}

static void assert_refused(const char *text, const char *cause)
{
    struct settings settings;
    struct error error;
    assert_false(settings_read(scratch_write_text("session.ini", text).string, &settings, &error));
    assert_contains(error.message, "session.ini");
    assert_contains(error.message, cause);
}

TEST(what_is_not_given_is_unknown)
{
    const struct settings settings = read_text("[display]\nmin_hz =\n[lab]\nbench = 4\n");
    assert_true(isnan(settings.min_hz) && isnan(settings.ambient_c));
    assert_true(isnan(settings.dark));
    assert_false(settings.simulated);
}

TEST(a_file_is_read_as_people_type_it)
{
    const struct settings settings =
        read_text("; Gr\xF6\xDF"
                  "e 27\r\n[Display]\r\n  Name = \"Gr\xF6\xDF"
                  "e #2\"\r\n  MIN_HZ: 47,952\r\n"
                  "\r\n  max_hz = 144 Hz ; native\r\n[BENCH]\r\ndark=-0,02\r\nsimulated = Yes");
    assert_string_equal(settings.display_name, "Größe #2");
    assert_near(settings.min_hz, 47.952, 1e-12);
    assert_near(settings.max_hz, 144, 0);
    assert_near(settings.dark, -0.02, 1e-15);
    assert_true(settings.simulated);
}

TEST(a_mistake_is_named_with_its_line)
{
    assert_refused("[display]\n\nmax_hz = fast\n", "line 3: max_hz is 'fast'");
    assert_refused("programs = displayhdr 1400\nprogram = clearmr\n",
                   "line 2: programs is given twice");
    assert_refused("[display]\nmax_hz = 0\n", "not between");
    assert_refused("[display]\ndark = 0.1\n", "line 2: dark belongs under [bench]");
    assert_refused("[display]\nmax_hz 144\n", "line 2");
    assert_refused("[display]\nmin_hz = 144\nmax_hz = 48\n", "above max_hz");
    assert_refused("[bench]\ndark = 0.1\ndark = 0.2\n", "line 3: dark is given twice");
    assert_refused("[bench]\nDark level = 0.1\n", "write dark");
    assert_refused("[bench]\ndark = 20 mV\n", "not a number");
}

TEST(comments_units_and_loose_names_are_understood)
{
    const struct settings settings = read_text(
        "[ Display ]\nname =\u00A0Sample #2  # checked\nMax Hz = 144\nmin-hz = 48 # EDID\n"
        "[bench]\ndark\u00A0= \"0.02\" # covered\nambient_c = 23 C\ngray127_cd_m2 = 40 nits\n");
    assert_string_equal(settings.display_name, "Sample #2");
    assert_near(settings.min_hz, 48, 0);
    assert_near(settings.max_hz, 144, 0);
    assert_near(settings.dark, 0.02, 1e-15);
    assert_near(settings.ambient_c, 23, 0);
    assert_near(settings.gray127_cd_m2, 40, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_is_not_given_is_unknown),
        cmocka_unit_test(a_file_is_read_as_people_type_it),
        cmocka_unit_test(a_mistake_is_named_with_its_line),
        cmocka_unit_test(comments_units_and_loose_names_are_understood),
    };
    return RUN_TESTS(tests);
}
