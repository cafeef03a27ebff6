#include <gsl/gsl_rng.h>
#include <math.h>
#include <stdlib.h>

#include "base/array.h"
#include "formats/time_base.h"
#include "support/check.h"

#define ROWS 30000

struct clock {
    double rate_hz;
    double start_s;
    double quantum_s; /* Times are rounded to this; 0 for none. */
    int digits;       /* Or to this many significant digits; 0 for none. */
    bool is_single;   /* Or to a float. */
    double jitter;    /* Peak to peak, in periods. */
    size_t lost;      /* Samples lost before each multiple of `every`. */
    size_t every;
};

static double written_time(const struct clock *clock, size_t row, gsl_rng *random)
{
    const size_t lost = clock->every ? row / clock->every * clock->lost : 0;
    const double time_s =
        clock->start_s +
        ((double)(row + lost) + clock->jitter * gsl_rng_uniform(random)) / clock->rate_hz;
    const double quantum_s = clock->digits && time_s != 0
                                 ? pow(10, floor(log10(fabs(time_s))) + 1 - clock->digits)
                                 : clock->quantum_s;
    if (quantum_s > 0) {
        return round(time_s / quantum_s) * quantum_s;
    }
    return clock->is_single ? (float)time_s : time_s;
}

static bool fit_times(const double *times, double resolution, struct time_fit *fit,
                      struct error *error)
{
    struct time_base *base = time_base_create();
    require(base);
    time_base_add(base, times, 777);
    time_base_add(base, times + 777, ROWS - 777);
    const bool ok = time_base_finish(base, resolution, fit, error);
    time_base_free(base);
    return ok;
}

static void expect(struct clock clock, double rate_within)
{
    static double times[ROWS];
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (size_t i = 0; i < ROWS; i++) {
        times[i] = written_time(&clock, i, random);
        times[i] = i > 0 ? fmax(times[i], times[i - 1]) : times[i];
    }
    gsl_rng_free(random);
    struct time_fit fit;
    struct error error;
    assert_succeeds(fit_times(times, clock.quantum_s, &fit, &error), &error);
    const size_t gaps = clock.every ? (ROWS - 1) / clock.every : 0;
    if (fit.gap_count != gaps) {
        fail_msg("%zu gaps, not %zu, at %.9g Hz from %g s", fit.gap_count, gaps, clock.rate_hz,
                 clock.start_s);
    }
    assert_near(1 / fit.period, clock.rate_hz, rate_within * clock.rate_hz);
    for (size_t i = 0; i < fit.gap_count; i++) {
        assert_int_equal(fit.gaps[i].before_sample, (i + 1) * clock.every);
        assert_near(fit.gaps[i].lost_s, (double)clock.lost / clock.rate_hz,
                    2 * clock.quantum_s + (clock.jitter + 0.1) / clock.rate_hz);
    }
    free(fit.gaps);
}

TEST(rounded_times_are_no_gap)
{
    static const double RATES_HZ[] = {999, 999.9, 1000, 1001, 499.9, 750, 960, 2560, 44100, 1e5};
    for (size_t i = 0; i < COUNT_OF(RATES_HZ); i++) {
        expect((struct clock){.rate_hz = RATES_HZ[i], .quantum_s = 1e-3}, 5e-5);
    }
    for (int step = 0; step < 150; step++) {
        const double rate_hz = 100 * pow(1.0471, step);
        expect((struct clock){.rate_hz = rate_hz, .start_s = -0.1, .quantum_s = 1e-3}, 5e-5);
        expect((struct clock){.rate_hz = rate_hz, .start_s = -0.1, .digits = 4}, 2e-3);
        expect((struct clock){.rate_hz = rate_hz, .start_s = 3e6 / rate_hz, .is_single = true},
               1e-5);
        expect((struct clock){.rate_hz = rate_hz, .start_s = 1.5e7 / rate_hz, .is_single = true},
               5e-5);
    }
}

TEST(jitter_is_no_gap)
{
    for (int tenths = 1; tenths <= 10; tenths++) {
        expect((struct clock){.rate_hz = 2000, .jitter = tenths / 10.0}, 1e-6);
        expect((struct clock){.rate_hz = 1000, .jitter = tenths / 10.0, .quantum_s = 1e-3}, 1e-6);
    }
}

TEST(times_since_1970_keep_their_precision)
{
    expect((struct clock){.rate_hz = 1e5, .start_s = 1.8e9}, 1e-6);
}

TEST(lost_samples_are_gaps_and_leave_the_rate_right)
{
    expect((struct clock){.rate_hz = 2000, .quantum_s = 1e-7, .lost = 128, .every = 17000}, 1e-9);
    expect((struct clock){.rate_hz = 2000, .quantum_s = 1e-7, .lost = 1, .every = 17000}, 1e-9);
    expect((struct clock){.rate_hz = 2000, .quantum_s = 1e-7, .lost = 1, .every = 1000}, 1e-9);
    expect((struct clock){.rate_hz = 2000, .lost = 500, .every = ROWS - 1}, 1e-9);
    expect((struct clock){.rate_hz = 2000, .lost = 5, .every = 16}, 1e-9);
    expect((struct clock){.rate_hz = 2000, .lost = 4, .every = 4064, .jitter = 0.5}, 1e-5);
    expect((struct clock){.rate_hz = 2560, .quantum_s = 1e-3, .lost = 16, .every = 9000}, 1e-5);
    expect((struct clock){.rate_hz = 1e5, .quantum_s = 1e-3, .lost = 512, .every = 16000}, 2e-3);
}

TEST(a_change_of_rate_is_refused)
{
    static double times[ROWS];
    for (size_t i = 1; i < ROWS; i++) {
        times[i] = times[i - 1] + (i < ROWS / 2 ? 1e-3 : 1.1e-3);
    }
    struct time_fit fit;
    struct error error;
    assert_false(fit_times(times, 0, &fit, &error));
    assert_contains(error.message, "not evenly spaced");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rounded_times_are_no_gap),
        cmocka_unit_test(jitter_is_no_gap),
        cmocka_unit_test(times_since_1970_keep_their_precision),
        cmocka_unit_test(lost_samples_are_gaps_and_leave_the_rate_right),
        cmocka_unit_test(a_change_of_rate_is_refused),
    };
    return RUN_TESTS(tests);
}
