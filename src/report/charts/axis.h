/* The range of an axis, and its round ticks. Thread-safe. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define AXIS_MAX_TICKS 24

struct axis {
    const char *title; /* With its unit. */
    bool is_log;
    bool is_tight; /* It ends at the data, not at the next tick. */
    bool is_fixed; /* The data do not widen it. */
    bool is_set;   /* `low` and `high` hold something. */
    double low, high;
};

struct ticks {
    size_t count;
    double values[AXIS_MAX_TICKS];
    char labels[AXIS_MAX_TICKS][24];
};

/* False for NAN, for absurd magnitudes, and for what has no logarithm on a log axis. */
bool axis_can_show(const struct axis *axis, double value);

/* Widens the axis to hold `value`, if it can show it. */
void axis_include(struct axis *axis, double value);

/* Settles the range, which is then never empty, with about `wanted` steps between ticks. */
struct ticks axis_settle(struct axis *axis, double wanted);

/* 0 at the low end and 1 at the high end. */
double axis_share(const struct axis *axis, double value);
