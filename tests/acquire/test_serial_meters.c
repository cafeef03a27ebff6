/* What the Klein and the CA-410 have in common: the port, and the faults of the line. */
#include <termios.h>

#include "emulators/ca410_meter.h"
#include "emulators/klein_meter.h"
#include "support/check.h"
#include "support/scratch.h"

static struct klein_meter klein;
static struct ca410_meter ca410;
static struct serial_line line;
static struct error error;
static const struct colorimeter_operations *operations;
static void *meter;

static const struct kind {
    const char *scheme;
    line_answer *answer;
    void *emulator;
    const char *identify;
    const char *measure;
    speed_t speed;
    tcflag_t stop_bits;
} KINDS[] = {
    {"klein", klein_meter_answer, &klein, "P0", "N5", B9600, 0},
    {"ca410", ca410_meter_answer, &ca410, "IDO,0,1", "MES,2", B38400, CSTOPB},
};

#define KINDS_END (KINDS + sizeof KINDS / sizeof *KINDS)

static void plug(const struct kind *kind)
{
    klein = KLEIN_METER;
    ca410 = (struct ca410_meter){.luminance_cd_m2 = 100};
    serial_line_plug(&line, kind->answer, kind->emulator);
}

static bool try_to_open(const struct kind *kind, const char *options)
{
    struct uri uri;
    struct identity identity = {0};
    operations = serial_line_driver(&line, kind->scheme, options, &uri)->colorimeter;
    return operations->open(&uri, NULL, &meter, &identity, &error);
}

static void open_patiently(const struct kind *kind)
{
    assert_succeeds(try_to_open(kind, "timeout=60"), &error);
}

static void expect_reading(double luminance_cd_m2)
{
    struct xyz color;
    assert_succeeds(operations->read(meter, &(struct stimulus){0}, &color, NULL, &error), &error);
    assert_near(color.Y, luminance_cd_m2, 1e-6);
}

static void expect_failure(const struct progress *progress, const char *part)
{
    assert_false(
        operations->read(meter, &(struct stimulus){0}, &(struct xyz){0}, progress, &error));
    assert_contains(error.message, part);
}

static void finish(void)
{
    operations->close(meter);
    serial_line_unplug(&line);
}

TEST(the_port_is_set_up_and_has_one_owner)
{
    for (const struct kind *kind = KINDS; kind < KINDS_END; kind++) {
        plug(kind);
        open_patiently(kind);
        struct termios settings;
        require(tcgetattr(line.slave, &settings) == 0);
        assert_int_equal(cfgetospeed(&settings), kind->speed);
        assert_int_equal(settings.c_cflag & (CSTOPB | CRTSCTS), kind->stop_bits);
        assert_false(try_to_open(kind, "timeout=60"));
        assert_contains(error.message, "is in use");
        expect_reading(100);
        finish();
    }
}

TEST(only_a_named_serial_port_is_opened)
{
    for (const struct kind *kind = KINDS; kind < KINDS_END; kind++) {
        line.port = (struct path){0};
        assert_false(try_to_open(kind, "timeout=1"));
        assert_contains(error.message, "name the serial port");
        line.port = scratch_write_text("notes", "text");
        assert_false(try_to_open(kind, "timeout=1"));
        assert_contains(error.message, "is not a serial port");
        assert_false(try_to_open(kind, "baud=1"));
        assert_contains(error.message, "baud");
    }
}

TEST(silence_and_a_cut_reply_time_out_and_the_port_opens_again)
{
    for (const struct kind *kind = KINDS; kind < KINDS_END; kind++) {
        plug(kind);
        serial_line_spoil(&line, kind->identify, LINE_SILENT);
        assert_false(try_to_open(kind, "timeout=0.02"));
        assert_contains(error.message, "in vain");
        /* On a busy machine so short a time-out may end the opening too. */
        for (int tries = 1; !try_to_open(kind, "timeout=0.1"); tries++) {
            require(tries < 100);
        }
        serial_line_spoil(&line, kind->measure, LINE_CUT);
        expect_failure(NULL, "in vain");
        serial_line_spoil(&line, NULL, LINE_CUT);
        operations->close(meter);
        open_patiently(kind);
        expect_reading(100);
        finish();
    }
}

TEST(a_garbled_reply_is_refused_and_the_next_is_read)
{
    for (const struct kind *kind = KINDS; kind < KINDS_END; kind++) {
        plug(kind);
        open_patiently(kind);
        serial_line_spoil(&line, kind->measure, LINE_GARBLED);
        expect_failure(NULL, "garbled");
        expect_reading(100);
        finish();
    }
}

TEST(the_late_reply_to_a_cancelled_reading_is_not_taken_for_the_next)
{
    for (const struct kind *kind = KINDS; kind < KINDS_END; kind++) {
        plug(kind);
        open_patiently(kind);
        serial_line_spoil(&line, kind->measure, LINE_LATE);
        expect_failure(&(struct progress){.cancelled = &line.cancelled}, "cancelled");
        klein.luminance_cd_m2 = ca410.luminance_cd_m2 = 400;
        expect_reading(400);
        finish();
    }
}

TEST(a_meter_unplugged_in_mid_reply_works_once_it_is_back)
{
    for (const struct kind *kind = KINDS; kind < KINDS_END; kind++) {
        plug(kind);
        open_patiently(kind);
        serial_line_spoil(&line, kind->measure, LINE_UNPLUGGED);
        expect_failure(NULL, "unplugged");
        expect_failure(NULL, "unplugged");
        finish();
        assert_false(try_to_open(kind, "timeout=60"));
        assert_contains(error.message, "plug the meter in");
        plug(kind);
        open_patiently(kind);
        expect_reading(100);
        finish();
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_port_is_set_up_and_has_one_owner),
        cmocka_unit_test(only_a_named_serial_port_is_opened),
        cmocka_unit_test(silence_and_a_cut_reply_time_out_and_the_port_opens_again),
        cmocka_unit_test(a_garbled_reply_is_refused_and_the_next_is_read),
        cmocka_unit_test(the_late_reply_to_a_cancelled_reading_is_not_taken_for_the_next),
        cmocka_unit_test(a_meter_unplugged_in_mid_reply_works_once_it_is_back),
    };
    return RUN_TESTS(tests);
}
