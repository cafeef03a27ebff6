#include <math.h>
#include <string.h>
#include <unistd.h>

#include "acquire/drivers.h"
#include "base/array.h"
#include "emulators/mcc_emulator.h"
#include "formats/waveform_file.h"
#include "support/check.h"
#include "support/program.h"
#include "support/scratch.h"

#define PATIENT "mcc:?timeout=60"
#define ROWS_AT_ONCE 777
#define FAULT_SAMPLE 30016 /* In the midst of a transfer, and of a row of three channels. */
#define POLL_US 5000

static const struct sensor_operations *operations;
static struct identity identity;
static struct sensor_abilities abilities;
static struct error error;

/* No two neighbours are alike, so a lost, repeated or swapped sample shows. */
static double pattern(const void *context __attribute__((unused)), unsigned channel, uint64_t row)
{
    return 0.9 * sin(0.7 * (double)row + channel);
}

static void plug(enum daq_fault fault, bool is_paced)
{
    mcc_emulator_plug((struct daq_setup){
        .volts = pattern, .is_paced = is_paced, .fault = fault, .fault_sample = FAULT_SAMPLE});
}

static void *try_open(const char *text)
{
    struct uri uri;
    const struct driver *driver;
    assert_succeeds(drivers_find(text, &uri, &driver, &error), &error);
    operations = driver->sensor;
    void *sensor;
    return operations->open(&uri, NULL, &sensor, &identity, &abilities, &error) ? sensor : NULL;
}

static void *open_sensor(const char *text)
{
    void *sensor = try_open(text);
    assert_succeeds(sensor, &error);
    return sensor;
}

static void close_sensor(void *sensor)
{
    operations->close(sensor);
    assert_int_equal(mcc_emulator_state().refused, 0);
    assert_false(mcc_emulator_state().is_running);
}

static struct sensor_scan start(void *sensor, size_t channel_count, size_t range, double seconds)
{
    struct sensor_scan scan = {.channels = {2, 3, 5, 8},
                               .channel_count = channel_count,
                               .range = range,
                               .rate_hz = 100e3,
                               .duration_s = seconds};
    assert_succeeds(operations->start(sensor, &scan, NULL, &error), &error);
    return scan;
}

/* Reads until the end or an error, and returns how many rows came. Each is right to half a code. */
static uint64_t read_checked(void *sensor, const struct sensor_scan *scan)
{
    const double tolerance_v = 0.53 * abilities.ranges[scan->range] / 32768;
    float rows[ROWS_AT_ONCE * SENSOR_MAX_CHANNELS];
    uint64_t done = 0;
    for (size_t count; done < scan->row_count &&
                       operations->read(sensor, rows, ROWS_AT_ONCE, &count, NULL, &error);
         done += count) {
        for (size_t i = 0; i < count * scan->channel_count; i++) {
            const unsigned channel = scan->channels[i % scan->channel_count] - 1;
            assert_near(rows[i], pattern(NULL, channel, done + i / scan->channel_count),
                        tolerance_v);
        }
    }
    return done;
}

static void assert_scans(void *sensor, size_t channel_count, size_t range, double seconds)
{
    const struct sensor_scan scan = start(sensor, channel_count, range, seconds);
    assert_int_equal(scan.row_count, lround(100e3 * seconds));
    assert_succeeds(read_checked(sensor, &scan) == scan.row_count, &error);
    operations->stop(sensor);
}

static void await_scan_end(void)
{
    while (mcc_emulator_state().is_running) {
        usleep(POLL_US);
    }
}

TEST(it_is_listed_and_opened_by_its_serial_number_by_one_user)
{
    plug(DAQ_SOUND, false);
    struct uri uri;
    const struct driver *driver;
    struct strings uris = {0};
    assert_succeeds(drivers_find("mcc:", &uri, &driver, &error), &error);
    assert_succeeds(driver->list(&uris, &error), &error);
    assert_int_equal(uris.count, 1);
    assert_contains(uris.items[0], mcc_emulator_serial());
    void *sensor = open_sensor(uris.items[0]);
    assert_string_equal(identity.serial, mcc_emulator_serial());
    assert_string_equal(identity.firmware, "1.03");
    assert_null(try_open("mcc:"));
    assert_contains(error.message, "in use");
    assert_null(try_open("mcc:12345678"));
    assert_contains(error.message, "serial number 12345678");
    close_sensor(sensor);
    strings_free(&uris);
}

/* The scans end in a short packet, and in an empty one within and after a transfer. */
TEST(every_range_and_channel_has_its_own_calibration)
{
    plug(DAQ_SOUND, false);
    void *sensor = open_sensor(PATIENT);
    assert_scans(sensor, 1, 0, 0.00001);
    assert_scans(sensor, 2, 1, 0.0032);
    assert_scans(sensor, 4, 2, 0.04096);
    assert_scans(sensor, 3, 3, 1.00001);
    close_sensor(sensor);
}

static double too_much(const void *context __attribute__((unused)), unsigned channel, uint64_t row)
{
    return (row + channel) % 2 ? 3 : -3;
}

TEST(saturated_readings_reach_the_stated_bounds)
{
    mcc_emulator_plug((struct daq_setup){.volts = too_much});
    void *sensor = open_sensor(PATIENT);
    const struct sensor_scan scan = start(sensor, 4, 0, 0.01);
    float rows[2 * 4];
    size_t count;
    assert_succeeds(operations->read(sensor, rows, 2, &count, NULL, &error), &error);
    for (size_t i = 0; i < count * 4; i++) {
        assert_true(rows[i] <= scan.floor || rows[i] >= scan.ceiling);
    }
    assert_near(scan.floor, -1, 0.05);
    assert_near(scan.ceiling, 1, 0.05);
    close_sensor(sensor);
}

TEST(a_fault_keeps_what_came_before_and_the_next_scan_works)
{
    static const struct {
        enum daq_fault fault;
        const char *uri;
        const char *words;
    } CASES[] = {
        {DAQ_OVERRUN, PATIENT, "overrun"},      {DAQ_OVERRUN_STALL, PATIENT, "overrun"},
        {DAQ_STALL, PATIENT, "stalled"},        {DAQ_SILENCE, "mcc:?timeout=0.1", "no samples"},
        {DAQ_SHORT_PACKET, PATIENT, "garbled"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        plug(CASES[i].fault, false);
        void *sensor = open_sensor(CASES[i].uri);
        const struct sensor_scan scan = start(sensor, 3, 0, 10);
        assert_int_equal(read_checked(sensor, &scan), FAULT_SAMPLE / 3);
        assert_contains(error.message, CASES[i].words);
        mcc_emulator_mend();
        assert_scans(sensor, 1, 0, 0.01);
        close_sensor(sensor);
    }
}

TEST(an_overrun_that_only_the_status_shows_fails_the_scan)
{
    plug(DAQ_OVERRUN_HIDDEN, false);
    void *sensor = open_sensor(PATIENT);
    const struct sensor_scan scan = start(sensor, 1, 0, 0.5);
    assert_int_equal(read_checked(sensor, &scan), scan.row_count - 1);
    assert_contains(error.message, "may hide a gap");
    close_sensor(sensor);
}

TEST(an_unplugged_device_works_again_when_it_is_back)
{
    plug(DAQ_UNPLUG, false);
    void *sensor = open_sensor(PATIENT);
    const struct sensor_scan scan = start(sensor, 1, 0, 10);
    assert_int_equal(read_checked(sensor, &scan), FAULT_SAMPLE);
    assert_contains(error.message, "unplugged");
    mcc_emulator_unplug();
    close_sensor(sensor);
    assert_null(try_open(PATIENT));
    assert_contains(error.message, "no USB-1608FS-Plus is attached");

    plug(DAQ_SOUND, false);
    sensor = open_sensor(PATIENT);
    assert_scans(sensor, 1, 0, 0.01);
    close_sensor(sensor);
}

TEST(the_capture_command_keeps_what_came_before_an_unplugging)
{
    plug(DAQ_UNPLUG, false);
    char uri[64];
    text_format(uri, sizeof uri, "mcc:%s?timeout=60", mcc_emulator_serial());
    const struct path folder = scratch_path("cut");
    struct run run = RUN_PROGRAM("capture", uri, folder.string, "g2g/loop", "--range", "1");
    assert_int_not_equal(run.status, 0);
    assert_contains(text_string(&run.err), "unplugged");
    assert_null(strstr(text_string(&run.err), "Sanitizer"));
    struct waveform kept;
    assert_succeeds(waveform_file_read(scratch_path("cut/g2g/loop.wav").string,
                                       &(struct waveform_file_options){0}, &kept, &error),
                    &error);
    assert_int_equal(kept.count, FAULT_SAMPLE);
    assert_near(kept.samples[FAULT_SAMPLE - 1], pattern(NULL, 0, FAULT_SAMPLE - 1), 2e-5);
    waveform_free(&kept);
    run_free(&run);
}

TEST(garbled_calibration_is_never_used)
{
    plug(DAQ_SHORT_REPLY, false);
    assert_null(try_open(PATIENT));
    assert_contains(error.message, "255 of 256 bytes");

    plug(DAQ_ERASED_CALIBRATION, false);
    void *sensor = open_sensor(PATIENT);
    struct sensor_scan scan = {.channels = {1}, .channel_count = 1, .rate_hz = 10, .duration_s = 1};
    assert_false(operations->start(sensor, &scan, NULL, &error));
    assert_contains(error.message, "calibration of channel 1");
    close_sensor(sensor);
}

TEST(samples_flow_while_the_reader_is_away_until_the_buffer_is_full)
{
    plug(DAQ_SOUND, false);
    void *sensor = open_sensor(PATIENT "&buffer=3");
    struct sensor_scan scan = start(sensor, 1, 0, 3);
    await_scan_end();
    assert_succeeds(read_checked(sensor, &scan) == scan.row_count, &error);

    scan = start(sensor, 1, 0, 100);
    await_scan_end();
    assert_int_equal(read_checked(sensor, &scan), 300000);
    assert_contains(error.message, "faster than they were stored");
    close_sensor(sensor);
}

/* At 400 kS/s the queue and the FIFO together last 0.74 s. */
TEST(a_hanging_computer_overruns_the_fifo)
{
    plug(DAQ_SOUND, true);
    void *sensor = open_sensor(PATIENT);
    const struct sensor_scan scan = start(sensor, 4, 0, 50);
    mcc_emulator_hang(0.8);
    const uint64_t row_count = read_checked(sensor, &scan);
    assert_int_equal(row_count, mcc_emulator_state().sent / 4);
    assert_contains(error.message, "FIFO");
    close_sensor(sensor);
}

TEST(a_cancel_ends_the_wait_for_a_silent_device)
{
    mcc_emulator_plug((struct daq_setup){.volts = pattern, .fault = DAQ_SILENCE});
    void *sensor = open_sensor("mcc:?timeout=3600");
    start(sensor, 1, 0, 1);
    const atomic_bool cancelled = true;
    float value;
    size_t count;
    assert_false(operations->read(sensor, &value, 1, &count,
                                  &(struct progress){.cancelled = &cancelled}, &error));
    assert_string_equal(error.message, "cancelled");
    close_sensor(sensor);
}

int main(int argc __attribute__((unused)), char **argv)
{
    mcc_emulator_enter(argv);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_is_listed_and_opened_by_its_serial_number_by_one_user),
        cmocka_unit_test(every_range_and_channel_has_its_own_calibration),
        cmocka_unit_test(saturated_readings_reach_the_stated_bounds),
        cmocka_unit_test(a_fault_keeps_what_came_before_and_the_next_scan_works),
        cmocka_unit_test(an_overrun_that_only_the_status_shows_fails_the_scan),
        cmocka_unit_test(an_unplugged_device_works_again_when_it_is_back),
        cmocka_unit_test(the_capture_command_keeps_what_came_before_an_unplugging),
        cmocka_unit_test(garbled_calibration_is_never_used),
        cmocka_unit_test(samples_flow_while_the_reader_is_away_until_the_buffer_is_full),
        cmocka_unit_test(a_hanging_computer_overruns_the_fifo),
        cmocka_unit_test(a_cancel_ends_the_wait_for_a_silent_device),
    };
    return RUN_TESTS(tests);
}
