#include "dsp/stats.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>

/* 1 / the upper quartile of the standard normal distribution. */
#define SIGMA_PER_MEDIAN_DEVIATION 1.482602218505602

double stats_mean(const double *values, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += values[i];
    }
    return count > 0 ? sum / (double)count : NAN;
}

double stats_mean_of_samples(const float *samples, size_t count)
{
    /* Separate sums let the compiler use vectors without changing the order of additions. */
    enum {
        LANES = 8
    };
    double sums[LANES] = {0};
    size_t i = 0;
    for (; i + LANES <= count; i += LANES) {
        for (size_t lane = 0; lane < LANES; lane++) {
            sums[lane] += samples[i + lane];
        }
    }
    for (; i < count; i++) {
        sums[0] += samples[i];
    }
    return count > 0 ? stats_mean(sums, LANES) * LANES / (double)count : NAN;
}

double stats_deviation(const double *values, size_t count)
{
    return count > 1 ? gsl_stats_sd(values, 1, count) : NAN;
}

double stats_quantile(double *values, size_t count, double fraction)
{
    if (count == 0) {
        return NAN;
    }
    const double position = fmin(fmax(fraction, 0), 1) * (double)(count - 1);
    const size_t rank = (size_t)position;
    const double lower = gsl_stats_select(values, 1, count, rank);
    if (position == (double)rank) {
        return lower;
    }
    const double upper = gsl_stats_select(values, 1, count, rank + 1);
    return lower + (position - (double)rank) * (upper - lower);
}

double stats_median(double *values, size_t count)
{
    return stats_quantile(values, count, 0.5);
}

double stats_robust_deviation(double *values, size_t count)
{
    const double median = stats_median(values, count);
    for (size_t i = 0; i < count; i++) {
        values[i] = fabs(values[i] - median);
    }
    return SIGMA_PER_MEDIAN_DEVIATION * stats_median(values, count);
}

double stats_coverage_factor(double degrees_of_freedom)
{
    return degrees_of_freedom >= 1 ? gsl_cdf_tdist_Pinv(0.975, degrees_of_freedom) : NAN;
}

struct figure stats_mean_figure(const double *values, size_t count)
{
    const double standard_error = stats_deviation(values, count) / sqrt((double)count);
    return (struct figure){stats_mean(values, count),
                           stats_coverage_factor((double)count - 1) * standard_error};
}
