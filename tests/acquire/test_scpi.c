#include <string.h>

#include "acquire/drivers.h"
#include "acquire/scpi/models.h"
#include "acquire/scpi/tcp.h"
#include "emulators/scope.h"
#include "support/check.h"

#define ROWS_AT_ONCE 7001
#define RANGE_80_MV 0
#define RANGE_800_MV 3

static struct scope_emulator emulator;
static const struct sensor_operations *scopes;
static void *scope;
static struct identity identity;
static struct sensor_abilities abilities;
static struct error error;

static bool open_scope(const char *options, const struct progress *progress)
{
    char text[128];
    struct uri uri;
    const struct driver *driver = NULL;
    text_format(text, sizeof text, "%s%s", emulator.uri, options);
    assert_succeeds(drivers_find(text, &uri, &driver, &error), &error);
    scopes = driver->sensor;
    return scopes->open(&uri, progress, &scope, &identity, &abilities, &error);
}

static void begin(enum scope_kind kind, const char *options)
{
    scope_emulator_bind(&emulator, kind);
    scope_emulator_switch_on(&emulator);
    assert_succeeds(open_scope(options, NULL), &error);
}

static void finish(void)
{
    scopes->close(scope);
    scope_emulator_switch_off(&emulator);
}

static struct sensor_scan scan_of(double duration_s, double rate_hz)
{
    return (struct sensor_scan){.channels = {1},
                                .channel_count = 1,
                                .range = RANGE_800_MV,
                                .rate_hz = rate_hz,
                                .duration_s = duration_s};
}

/* Reads until the end or a failure, and gives the rows that came. Each must be the input's. */
static uint64_t check_rows(const struct sensor_scan *scan, double tolerance_v)
{
    static float rows[2 * ROWS_AT_ONCE];
    uint64_t done = 0;
    for (size_t count = 0;
         done < scan->row_count && scopes->read(scope, rows, ROWS_AT_ONCE, &count, NULL, &error);
         done += count) {
        for (size_t i = 0; i < count * scan->channel_count; i++) {
            const uint64_t row = done + i / scan->channel_count;
            const double want_v =
                scope_emulator_volts(scan->channels[i % scan->channel_count], row / scan->rate_hz);
            if (rows[i] > scan->floor && rows[i] < scan->ceiling) {
                assert_near(rows[i], want_v, tolerance_v);
            } else {
                assert_true(rows[i] <= scan->floor ? want_v < scan->floor + tolerance_v
                                                   : want_v > scan->ceiling - tolerance_v);
            }
        }
    }
    return done;
}

/* The tolerance is half a code, and for words the rounding of the interval in the preamble. */
static const struct {
    const char *model;
    unsigned channels;
    double rate_hz;
    double tolerance_v;
} KINDS[] = {
    [SCOPE_DS1000Z] = {"DS1054Z", 4, 10e6, 0.0041},
    [SCOPE_DHO] = {"DHO802", 2, 10e6, 0.0001},
    [SCOPE_SDS2000] = {"SDS2104X Plus", 4, 2e6, 0.0001},
};

TEST(each_make_gives_the_volts_of_two_channels_over_several_pages)
{
    for (enum scope_kind kind = SCOPE_DS1000Z; kind <= SCOPE_SDS2000; kind++) {
        begin(kind, "");
        assert_string_equal(identity.model, KINDS[kind].model);
        assert_int_equal(abilities.channels, KINDS[kind].channels);
        struct sensor_scan scan = scan_of(0.065, 1.5e6);
        scan.channels[scan.channel_count++] = 2;
        assert_succeeds(scopes->start(scope, &scan, NULL, &error), &error);
        assert_near(scan.rate_hz, KINDS[kind].rate_hz, 1);
        assert_near(scan.row_count, 0.065 * KINDS[kind].rate_hz, 0.5);
        assert_true(scan.floor < -0.8 && scan.ceiling > 0.8);
        assert_int_equal(check_rows(&scan, KINDS[kind].tolerance_v), scan.row_count);
        finish();
    }
}

TEST(the_panels_offset_is_taken_out_and_clipping_lies_beyond_the_rails)
{
    for (enum scope_kind kind = SCOPE_DS1000Z; kind <= SCOPE_SDS2000; kind++) {
        for (int keeps = 0; keeps < 2; keeps++) {
            begin(kind, keeps ? "?vertical=keep" : "");
            assert_int_equal(abilities.range_count, keeps ? 0 : 8);
            struct sensor_scan scan = scan_of(0.01, 1e5);
            scan.range = RANGE_80_MV;
            assert_succeeds(scopes->start(scope, &scan, NULL, &error), &error);
            assert_near(scan.ceiling, keeps ? 0.66 : 0.092, keeps ? 0.05 : 0.01);
            assert_int_equal(check_rows(&scan, KINDS[kind].tolerance_v), scan.row_count);
            finish();
        }
    }
}

TEST(too_small_a_memory_shows_in_the_rate)
{
    begin(SCOPE_DS1000Z, "");
    struct sensor_scan scan = scan_of(60, 1e6);
    assert_succeeds(scopes->start(scope, &scan, NULL, &error), &error);
    assert_near(scan.rate_hz, 1.2e6 / 60, 1e-6);
    scan.channels[0] = 5;
    assert_false(scopes->start(scope, &scan, NULL, &error));
    assert_contains(error.message, "channels 1 to 4");
    finish();
}

TEST(a_bad_block_keeps_the_pages_before_it_and_the_next_scan_reconnects)
{
    static const char *const MESSAGES[] = {
        [SCOPE_HANGS_UP] = "connection was lost",
        [SCOPE_CLAIMS_TOO_MUCH] = "claims 999999999 bytes",
        [SCOPE_CLAIMS_TOO_LITTLE] = "does not end where it said",
        [SCOPE_CLAIMS_NO_NUMBER] = "has no size",
        [SCOPE_SENDS_NOTHING] = "block of 0 bytes",
    };
    begin(SCOPE_SDS2000, "");
    for (enum scope_fault fault = SCOPE_HANGS_UP; fault <= SCOPE_SENDS_NOTHING; fault++) {
        emulator.fault = fault;
        struct sensor_scan scan = scan_of(0.04, 4e6);
        assert_succeeds(scopes->start(scope, &scan, NULL, &error), &error);
        assert_int_equal(check_rows(&scan, 0.0001), 70000);
        assert_contains(error.message, MESSAGES[fault]);
    }
    finish();
}

TEST(a_preamble_without_a_rate_is_refused)
{
    for (enum scope_kind kind = SCOPE_DHO; kind <= SCOPE_SDS2000; kind++) {
        begin(kind, "");
        emulator.fault = SCOPE_BAD_PREAMBLE;
        struct sensor_scan scan = scan_of(0.01, 1e5);
        assert_false(scopes->start(scope, &scan, NULL, &error));
        assert_contains(error.message, "preamble is garbled");
        finish();
    }
    struct scope_record record;
    assert_false(scope_record_of_rigol("0,2,1200,1,1e-6,0,0,0.1,0", SCOPE_BYTES, &record, &error));
    assert_false(
        scope_record_of_rigol("0,0,12,1,1e-6,0,0,0.1,0,127", SCOPE_BYTES, &record, &error));
    assert_contains(error.message, "raw memory");
}

static void *cancel_soon(void *cancelled)
{
    struct error ignored;
    wait_pause(0.1, NULL, &ignored);
    atomic_store((atomic_bool *)cancelled, true);
    return NULL;
}

TEST(the_wait_for_a_record_can_be_cancelled)
{
    static atomic_bool cancelled;
    const struct progress progress = {.cancelled = &cancelled};
    begin(SCOPE_DS1000Z, "");
    emulator.fault = SCOPE_NEVER_TRIGGERS;
    struct sensor_scan scan = scan_of(60, 1e3);
    pthread_t canceller;
    require(pthread_create(&canceller, NULL, cancel_soon, &cancelled) == 0);
    assert_false(scopes->start(scope, &scan, &progress, &error));
    pthread_join(canceller, NULL);
    assert_contains(error.message, "cancelled");
    finish();
}

TEST(refusal_silence_and_a_cancel_end_the_opening_and_it_works_afterwards)
{
    const atomic_bool cancelled = true;
    scope_emulator_bind(&emulator, SCOPE_DHO);
    assert_false(open_scope("", NULL));
    assert_contains(error.message, "Connection refused");
    assert_false(open_scope("", &(struct progress){.cancelled = &cancelled}));
    assert_string_equal(error.message, "cancelled");
    emulator.fault = SCOPE_SILENT;
    scope_emulator_switch_on(&emulator);
    assert_false(open_scope("?timeout=0.05", NULL));
    assert_contains(error.message, "0.05 s in vain");
    emulator.fault = SCOPE_SOUND;
    assert_succeeds(open_scope("", NULL), &error);
    finish();
}

TEST(other_instruments_and_services_are_refused)
{
    for (enum scope_kind kind = SCOPE_UNKNOWN; kind <= SCOPE_NOT_SCPI; kind++) {
        scope_emulator_bind(&emulator, kind);
        scope_emulator_switch_on(&emulator);
        assert_false(open_scope("", NULL));
        assert_contains(error.message, kind == SCOPE_UNKNOWN ? "SDS1202X-E' is not" : "not a SCPI");
        assert_null(strstr(error.message, "private"));
        scope_emulator_switch_off(&emulator);
    }
}

/* Only parsed: nothing is looked up. */
TEST(an_address_needs_a_host_and_a_port)
{
    struct tcp_address address;
    assert_succeeds(tcp_parse_address("[2001:db8::7]:5025/", &address, &error), &error);
    assert_string_equal(address.host, "2001:db8::7");
    assert_string_equal(address.port, "5025");
    const char *const bad[] = {"", ":5555", "a", "a:", "a:0", "a:65536", "a:1x", "[a:1", "u@a:1"};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        assert_false(tcp_parse_address(bad[i], &address, &error));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_make_gives_the_volts_of_two_channels_over_several_pages),
        cmocka_unit_test(the_panels_offset_is_taken_out_and_clipping_lies_beyond_the_rails),
        cmocka_unit_test(too_small_a_memory_shows_in_the_rate),
        cmocka_unit_test(a_bad_block_keeps_the_pages_before_it_and_the_next_scan_reconnects),
        cmocka_unit_test(a_preamble_without_a_rate_is_refused),
        cmocka_unit_test(the_wait_for_a_record_can_be_cancelled),
        cmocka_unit_test(refusal_silence_and_a_cancel_end_the_opening_and_it_works_afterwards),
        cmocka_unit_test(other_instruments_and_services_are_refused),
        cmocka_unit_test(an_address_needs_a_host_and_a_port),
    };
    return RUN_TESTS(tests);
}
