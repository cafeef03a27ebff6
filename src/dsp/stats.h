/* Plain statistics. Each gives NAN when there are too few values. Thread-safe. */
#pragma once

#include <stddef.h>

#include "base/figure.h"

double stats_mean(const double *values, size_t count);
double stats_mean_of_samples(const float *samples, size_t count);

/* The sample standard deviation. */
double stats_deviation(const double *values, size_t count);

/* These reorder `values`. A quantile is interpolated between its two neighbours. */
double stats_quantile(double *values, size_t count, double fraction);
double stats_median(double *values, size_t count);

/* The standard deviation that the median absolute deviation implies for normal noise, so that
 * outliers do not count. Overwrites `values`. */
double stats_robust_deviation(double *values, size_t count);

/* The factor from a standard error to a 95 % interval: Student's t. */
double stats_coverage_factor(double degrees_of_freedom);

/* The mean of independent readings, with the uncertainty that their scatter gives. */
struct figure stats_mean_figure(const double *values, size_t count);
