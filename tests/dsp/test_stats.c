#include "dsp/stats.h"

#include <gsl/gsl_randist.h>

#include "base/array.h"
#include "support/check.h"

TEST(quantiles_are_interpolated)
{
    double values[] = {40, 10, 30, 20};
    assert_near(stats_median(values, 4), 25, 1e-12);
    assert_near(stats_quantile(values, 4, 1), 40, 0);
    assert_near(stats_quantile(values, 4, 0.1), 13, 1e-12);
    assert_true(isnan(stats_median(values, 0)));
}

TEST(the_mean_of_samples_takes_in_the_last_few)
{
    float samples[21];
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        samples[i] = (float)i;
    }
    assert_near(stats_mean_of_samples(samples, COUNT_OF(samples)), 10, 1e-12);
}

/* NIST/SEMATECH e-Handbook of Statistical Methods, table 1.3.6.7.2. */
TEST(coverage_factors_are_students)
{
    assert_near(stats_coverage_factor(1), 12.706, 0.001);
    assert_near(stats_coverage_factor(9), 2.262, 0.001);
    assert_true(isnan(stats_coverage_factor(0)));
}

TEST(outliers_leave_the_robust_deviation_alone)
{
    static double values[20000];
    gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        values[i] = i % 100 == 0 ? 1e6 : 5 + gsl_ran_gaussian(random, 2);
    }
    assert_near(stats_robust_deviation(values, COUNT_OF(values)), 2, 0.08);
    gsl_rng_free(random);
}

TEST(the_interval_of_a_mean_holds_the_truth_19_times_in_20)
{
    const int trials = 4000;
    int covered = 0;
    gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
    for (int trial = 0; trial < trials; trial++) {
        double values[4];
        for (size_t i = 0; i < COUNT_OF(values); i++) {
            values[i] = 7 + gsl_ran_gaussian(random, 3);
        }
        covered += figure_is_marginal(stats_mean_figure(values, COUNT_OF(values)), 7);
    }
    assert_near((double)covered / trials, 0.95, 0.012);
    gsl_rng_free(random);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(quantiles_are_interpolated),
        cmocka_unit_test(the_mean_of_samples_takes_in_the_last_few),
        cmocka_unit_test(coverage_factors_are_students),
        cmocka_unit_test(outliers_leave_the_robust_deviation_alone),
        cmocka_unit_test(the_interval_of_a_mean_holds_the_truth_19_times_in_20),
    };
    return RUN_TESTS(tests);
}
