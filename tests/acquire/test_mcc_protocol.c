#include "acquire/mcc/protocol.h"

#include <string.h>

#include "support/check.h"

static struct mcc_plan plan;
static struct error error;

/* Every slope is 1.001 and every offset -30. */
static bool make_plan(struct sensor_scan *scan)
{
    static const uint8_t PAIR[] = {0xc5, 0x20, 0x80, 0x3f, 0x00, 0x00, 0xf0, 0xc1};
    uint8_t calibration[MCC_CALIBRATION_BYTES];
    for (size_t at = 0; at < sizeof calibration; at += sizeof PAIR) {
        memcpy(calibration + at, PAIR, sizeof PAIR);
    }
    return mcc_plan_scan(calibration, scan, &plan, &error);
}

static struct sensor_scan scan_of(size_t channel_count, double rate_hz, double duration_s)
{
    return (struct sensor_scan){.channels = {1, 2, 3, 4, 5, 6, 7, 8},
                                .channel_count = channel_count,
                                .range = 2,
                                .rate_hz = rate_hz,
                                .duration_s = duration_s};
}

TEST(a_minute_at_full_rate_is_asked_for_and_scaled)
{
    struct sensor_scan scan = scan_of(1, 100e3, 60);
    assert_succeeds(make_plan(&scan), &error);
    assert_memory_equal(plan.start, "\x80\x8d\x5b\x00\x8f\x01\x00\x00\x01\x80", 10);
    assert_int_equal(plan.ranges[0], 1);
    float volts;
    mcc_to_volts(&plan, (const uint8_t[]){0x00, 0xc0}, 1, &volts);
    assert_near(volts, (49152 * 1.001 - 30 - 32768) * 5 / 32768, 1e-6);
}

TEST(the_rate_is_the_nearest_that_the_clock_gives)
{
    struct sensor_scan scan = scan_of(1, 44100, 1);
    assert_succeeds(make_plan(&scan), &error);
    assert_near(scan.rate_hz, 40e6 / 907, 1e-9);
    assert_int_equal(scan.row_count, 44101);
}

static void assert_refused(struct sensor_scan scan, const char *words)
{
    assert_false(make_plan(&scan));
    assert_contains(error.message, words);
}

TEST(what_the_device_cannot_do_is_refused)
{
    assert_refused(scan_of(1, 100001, 1), "1 to 100000 Hz");
    assert_refused(scan_of(1, 100e3, 0), "a scan can last");
    assert_refused(scan_of(1, 100e3, 43000), "42949 s");
    assert_refused(scan_of(8, 100e3, 0.041), "up to 50000 Hz");
    assert_refused(scan_of(0, 100e3, 1), "channels");
    struct sensor_scan burst = scan_of(8, 100e3, 0.04096);
    assert_succeeds(make_plan(&burst), &error);
    burst.channels[7] = 9;
    assert_refused(burst, "among 1 to 8");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_minute_at_full_rate_is_asked_for_and_scaled),
        cmocka_unit_test(the_rate_is_the_nearest_that_the_clock_gives),
        cmocka_unit_test(what_the_device_cannot_do_is_refused),
    };
    return RUN_TESTS(tests);
}
