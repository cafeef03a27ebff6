#include "acquire/klein/protocol.h"

#include <gsl/gsl_rng.h>
#include <math.h>
#include <string.h>

#include "emulators/klein_meter.h"
#include "support/check.h"

#define FIRST_SAMPLE (4 * 32 - 1) /* Half a second is thrown away. */

/* From a comment in Klein's SDK. */
static const uint8_t EXAMPLE[KLEIN_READING_SIZE] = {0x4E, 0x35, 0x5D, 0x5A, 0x07, 0x66, 0xAD, 0x07,
                                                    0x4D, 0x2A, 0x07, 0x80, 0x3C, 0x30, 0x3E};

static struct klein_meter emulator;
static struct serial_line line;
static struct error error;
static struct uri uri;
static struct identity identity;
static const struct driver *driver;
static void *meter;
static struct xyz color;

static void plug(const char *options)
{
    emulator = KLEIN_METER;
    serial_line_plug(&line, klein_meter_answer, &emulator);
    driver = serial_line_driver(&line, "klein", options, &uri);
}

static bool open_meter(void)
{
    return driver->colorimeter->open(&uri, NULL, &meter, &identity, &error);
}

static bool open_sensor(void)
{
    return driver->sensor->open(&uri, NULL, &meter, &identity, &(struct sensor_abilities){0},
                                &error);
}

static bool read_color(void)
{
    return driver->colorimeter->read(meter, &(struct stimulus){0}, &color, NULL, &error);
}

static void expect_refusal(bool has_succeeded, const char *part)
{
    assert_false(has_succeeded);
    assert_contains(error.message, part);
}

static void start_scan(void)
{
    struct sensor_scan scan = {
        .channels = {1}, .channel_count = 1, .rate_hz = 100, .duration_s = 2};
    assert_succeeds(driver->sensor->start(meter, &scan, NULL, &error), &error);
    assert_near(scan.rate_hz, 256, 0);
    assert_int_equal(scan.row_count, 512);
}

/* Gives how many came before a failure. Each must be right. */
static size_t read_samples(size_t wanted)
{
    float rows[20];
    size_t total = 0;
    size_t count;
    while (total < wanted && driver->sensor->read(meter, rows, 20, &count, NULL, &error)) {
        for (size_t i = 0; i < count; i++) {
            assert_near(rows[i], klein_meter_sample(FIRST_SAMPLE + total++), 0);
        }
    }
    return total;
}

TEST(the_published_example_is_decoded)
{
    struct klein_reading reading;
    assert_true(klein_is_framed(EXAMPLE, sizeof EXAMPLE, "N5"));
    assert_succeeds(klein_parse_reading(EXAMPLE, &reading, &error), &error);
    assert_near(reading.color.X, 46.67578, 1e-5);
    assert_near(reading.color.Y, 51.33789, 1e-5);
    assert_near(reading.color.Z, 38.58203, 1e-5);
    assert_int_equal(reading.green_range, 1);
}

TEST(it_reads_from_below_black_to_a_highlight_with_either_model)
{
    plug("timeout=60");
    emulator.model = "CR-100";
    expect_refusal(open_meter(), "'CR-100'");
    emulator.model = "K-80";
    assert_succeeds(open_meter(), &error);
    assert_string_equal(identity.model, "K-80");
    assert_string_equal(identity.serial, "U00123456");
    assert_string_equal(identity.firmware, "v01.09fh");
    const double levels[] = {-0.0003, 0, 0.004, 1.3, 17, 9876};
    for (size_t i = 0; i < sizeof levels / sizeof *levels; i++) {
        emulator.luminance_cd_m2 = levels[i];
        emulator.ranging_readings = 3;
        assert_succeeds(read_color(), &error);
        const double step = fabs(levels[i]) / 16384;
        assert_near(2 * color.X, levels[i], step);
        assert_near(color.Y, levels[i], step);
        assert_near(color.Z / 2, levels[i], step);
    }
    emulator.luminance_cd_m2 = -5;
    expect_refusal(read_color(), "far below black");
    emulator.luminance_cd_m2 = 100;
    emulator.gain = 0.5;
    expect_refusal(read_color(), "from 25 to 100");
    driver->colorimeter->close(meter);
    serial_line_unplug(&line);
}

TEST(each_status_and_each_fault_of_zeroing_is_explained)
{
    static const char *const FAULTS[] = {"Laiming",   "uunder",      "vover",      "wtoo bright",
                                         "tis zero",  "soverdriven", "bexcessive", "Xfirmware",
                                         "Bfirmware", "?0x3F"};
    plug("timeout=60");
    assert_succeeds(open_meter(), &error);
    for (size_t i = 0; i < sizeof FAULTS / sizeof *FAULTS; i++) {
        emulator.status = (uint8_t)FAULTS[i][0];
        expect_refusal(read_color(), FAULTS[i] + 1);
    }
    assert_succeeds(driver->colorimeter->zero(meter, NULL, &error), &error);
    emulator.black_counts = 2501;
    expect_refusal(driver->colorimeter->zero(meter, NULL, &error), "cover the lens");
    emulator.thermal_counts = 201;
    expect_refusal(driver->colorimeter->zero(meter, NULL, &error), "too warm or too cold");
    driver->colorimeter->close(meter);
    serial_line_unplug(&line);
}

TEST(the_stream_arrives_whole_in_a_held_range_until_it_is_unplugged)
{
    plug("timeout=60");
    emulator.model = "KV-10-A";
    expect_refusal(open_sensor(), "no flicker stream");
    emulator.model = "K-10-A";
    assert_succeeds(open_sensor(), &error);
    expect_refusal(driver->sensor->start(meter, &(struct sensor_scan){.stimulus.is_covered = true},
                                         NULL, &error),
                   "?range=");
    start_scan();
    assert_int_equal(emulator.held_range, 4);
    assert_int_equal(read_samples(64), 64);
    driver->sensor->stop(meter);
    assert_int_equal(emulator.held_range, 0);
    start_scan();
    assert_int_equal(read_samples(256), 256);
    serial_line_unplug(&line);
    assert_int_equal(read_samples(1), 0);
    assert_contains(error.message, "unplugged");
    driver->sensor->close(meter);
}

TEST(a_lost_byte_or_a_new_range_ends_the_stream_before_any_wrong_sample)
{
    plug("timeout=60&range=2");
    assert_succeeds(open_sensor(), &error);
    const int places[] = {0, 1, 47, 93, 94, 95};
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        emulator.lost_byte = 6 * KLEIN_FRAME_SIZE + places[i];
        start_scan();
        assert_int_equal(emulator.held_range, 2);
        assert_int_equal(read_samples(256), places[i] < 94 ? 64 : 96);
        assert_contains(error.message, "garbled");
    }
    emulator.lost_byte = 0;
    emulator.reranging_frame = 5;
    start_scan();
    assert_int_equal(read_samples(256), 32);
    assert_contains(error.message, "changed its range");
    driver->sensor->close(meter);
    serial_line_unplug(&line);
}

static gsl_rng *damage;
static atomic_int sound_readings_first;

static void answer_with_one_damaged_reading(void *context, const char *command,
                                            struct line_reply *reply)
{
    klein_meter_answer(context, command, reply);
    if (strcmp(command, "N5") == 0 && sound_readings_first-- == 0) {
        reply->bytes[2 + gsl_rng_uniform_int(damage, 10)] ^= 1 + gsl_rng_uniform_int(damage, 255);
    }
}

TEST(a_damaged_number_is_outvoted_or_refused)
{
    damage = gsl_rng_alloc(gsl_rng_mt19937);
    emulator = KLEIN_METER;
    serial_line_plug(&line, answer_with_one_damaged_reading, &emulator);
    driver = serial_line_driver(&line, "klein", "timeout=60", &uri);
    assert_succeeds(open_meter(), &error);
    int outvoted = 0;
    for (int trial = 0; trial < 150; trial++) {
        sound_readings_first = trial % 3;
        if (read_color()) {
            assert_true(color.X == 50 && color.Y == 100 && color.Z == 200);
            outvoted++;
        }
    }
    assert_in_range(outvoted, 50, 149);
    driver->colorimeter->close(meter);
    serial_line_unplug(&line);
    gsl_rng_free(damage);
}

TEST(noise_is_no_frame_no_model_and_no_infinite_reading)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int trial = 0; trial < 5000; trial++) {
        uint8_t bytes[KLEIN_FRAME_SIZE];
        for (size_t i = 0; i < sizeof bytes; i++) {
            bytes[i] = (uint8_t)gsl_rng_get(random);
        }
        assert_false(klein_parse_frame(bytes, &(struct klein_frame){0}, &error));
        assert_false(klein_parse_model(bytes, &identity, &error));
        assert_false(klein_check_black(bytes, &error));
        struct klein_reading reading;
        bytes[KLEIN_READING_SIZE - 2] = '0';
        if (klein_parse_reading(bytes, &reading, &error)) {
            assert_true(fabs(reading.color.X) + fabs(reading.color.Y) + fabs(reading.color.Z) <
                        3e7);
            assert_in_range(reading.green_range, 1, 6);
        }
    }
    gsl_rng_free(random);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_published_example_is_decoded),
        cmocka_unit_test(it_reads_from_below_black_to_a_highlight_with_either_model),
        cmocka_unit_test(each_status_and_each_fault_of_zeroing_is_explained),
        cmocka_unit_test(the_stream_arrives_whole_in_a_held_range_until_it_is_unplugged),
        cmocka_unit_test(a_lost_byte_or_a_new_range_ends_the_stream_before_any_wrong_sample),
        cmocka_unit_test(a_damaged_number_is_outvoted_or_refused),
        cmocka_unit_test(noise_is_no_frame_no_model_and_no_infinite_reading),
    };
    return RUN_TESTS(tests);
}
