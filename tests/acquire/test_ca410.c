#include "acquire/ca410/protocol.h"

#include <gsl/gsl_rng.h>
#include <string.h>

#include "emulators/ca410_meter.h"
#include "support/check.h"

/* Captured from a CA-VP427A, in the tests of colour-specio. */
#define CAPTURED                                                                                   \
    "OK00,P1,0,0.3083380,0.3401959,0.1777124,+0.02,-99999999,0.1610704,0.1777124,0.1835998"

static struct ca410_meter emulator;
static struct serial_line line;
static struct error error;
static struct identity identity;
static const struct colorimeter_operations *operations;
static void *meter;
static struct xyz color;

static void plug(void)
{
    emulator = (struct ca410_meter){.luminance_cd_m2 = 100};
    serial_line_plug(&line, ca410_meter_answer, &emulator);
}

static bool open_meter(const char *options)
{
    struct uri uri;
    operations = serial_line_driver(&line, "ca410", options, &uri)->colorimeter;
    return operations->open(&uri, NULL, &meter, &identity, &error);
}

static bool read_color(void)
{
    return operations->read(meter, &(struct stimulus){0}, &color, NULL, &error);
}

static void expect_refusal(bool has_succeeded, const char *part)
{
    assert_false(has_succeeded);
    assert_contains(error.message, part);
}

TEST(captured_replies_are_decoded_and_missing_values_refused)
{
    assert_succeeds(ca410_parse_color(CAPTURED, &color, &error), &error);
    assert_near(color.X, 0.1610704, 1e-12);
    assert_near(color.Y, 0.1777124, 1e-12);
    assert_near(color.Z, 0.1835998, 1e-12);
    /* Two captured replies to MES,1, with the XYZ that MES,2 would add. */
    assert_succeeds(
        ca410_parse_color(
            "OK00,P1,7,2947.9417,3262.4584,3410.7795,+1.07,-99999999,2947.9417,3262.4584,3410.7795",
            &color, &error),
        &error);
    assert_succeeds(
        ca410_parse_color(
            "OK00,P1,0,-0.063188,0.4563044,6.6227164,-0.23,-99999999,-0.917099,6.6227164,8.8081948",
            &color, &error),
        &error);
    assert_near(color.X, -0.917099, 1e-12);
    assert_succeeds(
        ca410_parse_color(
            "OK04,P1,0,-99999999,-99999999,0.0000000,+0.02,-99999999,0.0000000,0.0000000,0.0000000",
            &color, &error),
        &error);
    expect_refusal(ca410_parse_color("OK00,P1,7,1.0,1.0,1.0,+0.02,-99999999,1.0,-99999999,1.0",
                                     &color, &error),
                   "no value");
    expect_refusal(ca410_parse_color("OK00,P1 230;182;12.4", &color, &error), "garbled");
    expect_refusal(ca410_parse_jeita("OK00,0,0,-99999999", &(double){0}, &error), "no JEITA value");
}

TEST(it_zeroes_when_it_must_and_reads_in_either_unit)
{
    plug();
    assert_succeeds(open_meter("timeout=60&sync=59.94&speed=fast&channel=3"), &error);
    assert_string_equal(identity.model, "CA-410 CA-VP427A");
    assert_string_equal(identity.serial, "80005086");
    assert_string_equal(identity.firmware, "Ver.1.80.0002");
    assert_int_equal(emulator.settings, 3);
    assert_true(emulator.is_remote);
    for (int unit = 0; unit < 2; unit++) {
        emulator.is_in_foot_lamberts = unit;
        assert_succeeds(read_color(), &error);
        assert_near(color.X, 50, 1e-5);
        assert_near(color.Y, 100, 1e-5);
        assert_near(color.Z, 200, 1e-5);
    }
    operations->close(meter);
    assert_false(emulator.is_remote);
    emulator.is_bare_probe = true;
    assert_succeeds(open_meter("timeout=60"), &error);
    assert_int_equal(emulator.zeroings, 1);
    assert_succeeds(operations->zero(meter, NULL, &error), &error);
    assert_int_equal(emulator.zeroings, 2);
    operations->close(meter);
    expect_refusal(open_meter("timeout=60&channel=4"), "MCH,4: the meter reports ER10");
    expect_refusal(open_meter("speed=quick"), "limited-auto");
    serial_line_unplug(&line);
}

TEST(each_code_is_shown_and_explained)
{
    static const char *const REFUSED[][2] = {
        {"ER03", "bad target"},
        {"ER05", "incomplete"},
        {"ER06", "bad values"},
        {"ER10", "not yet zeroed"},
        {"ER16", "bad data"},
        {"ER20", "external sync"},
        {"ER21", "leaked"},
        {"ER22", "measurable range"},
        {"ER24", "colour temperature"},
        {"ER31", "memory"},
        {"ER32", "memory"},
        {"ER50", "999.9"},
        {"ER51", "sync frequency"},
        {"ER53", "cannot measure flicker"},
        {"ER91", "recalibration"},
        {"ER99", "firmware"},
        {"ER80", "does not know"},
        {"OK01", "another probe"},
        {"OK06", "drifted"},
        {"OK16", "does not know"},
    };
    plug();
    assert_succeeds(open_meter("timeout=60"), &error);
    for (size_t i = 0; i < sizeof REFUSED / sizeof *REFUSED; i++) {
        emulator.code = REFUSED[i][0];
        expect_refusal(read_color(), REFUSED[i][0]);
        assert_contains(error.message, REFUSED[i][1]);
    }
    emulator.code = "ER21";
    expect_refusal(operations->zero(meter, NULL, &error), "leaked");
    emulator.code = "OK76"; /* Dim, not periodic, and low on battery. */
    assert_succeeds(read_color(), &error);
    operations->close(meter);
    serial_line_unplug(&line);
}

TEST(colour_is_read_after_flicker_whether_that_failed_or_not)
{
    double jeita_db;
    plug();
    assert_succeeds(open_meter("timeout=60"), &error);
    assert_succeeds(operations->read_flicker(meter, &jeita_db, NULL, &error), &error);
    assert_near(jeita_db, -52.25, 0);
    assert_succeeds(read_color(), &error);
    emulator.code = "OK04";
    expect_refusal(operations->read_flicker(meter, &jeita_db, NULL, &error), "brighter");
    assert_succeeds(read_color(), &error);
    operations->close(meter);
    serial_line_unplug(&line);
}

/* Changes, loses or adds a byte, or ends the line there. */
static void damage(char *text, gsl_rng *random)
{
    static const char LIKELY[] = "0123456789.,-+ e\xFF";
    char *place = text + gsl_rng_uniform_int(random, strlen(text));
    const unsigned long how = gsl_rng_uniform_int(random, 4);
    if (how == 0) {
        memmove(place, place + 1, strlen(place));
        return;
    }
    if (how == 1) {
        memmove(place + 1, place, strlen(place) + 1);
    }
    *place = LIKELY[how == 2 ? sizeof LIKELY - 1 : gsl_rng_uniform_int(random, sizeof LIKELY - 1)];
}

TEST(a_damaged_reply_is_refused_or_still_right)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int trial = 0; trial < 20000; trial++) {
        char text[CA410_LINE_SIZE] = CAPTURED;
        damage(text, random);
        assert_false(ca410_parse_identity(text, &identity));
        if (ca410_parse_color(text, &color, &error)) {
            assert_near(color.X, 0.1610704, 2e-4);
            assert_near(color.Y, 0.1777124, 2e-4);
            assert_near(color.Z, 0.1835998, 2e-4);
        }
    }
    gsl_rng_free(random);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(captured_replies_are_decoded_and_missing_values_refused),
        cmocka_unit_test(it_zeroes_when_it_must_and_reads_in_either_unit),
        cmocka_unit_test(each_code_is_shown_and_explained),
        cmocka_unit_test(colour_is_read_after_flicker_whether_that_failed_or_not),
        cmocka_unit_test(a_damaged_reply_is_refused_or_still_right),
    };
    return RUN_TESTS(tests);
}
