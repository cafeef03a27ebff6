/* The sample period and the gaps of a time column, found as it streams by.
 *
 * Rounded and jittery times scatter about a straight line; lost samples move the line for good. All
 * times are in the column's own unit. One thread at a time may use a time base. */
#pragma once

#include "base/waveform.h"

/* A time of day falls by this much at midnight. */
#define DAY_S 86400.0

struct time_base;

struct time_fit {
    double period;             /* By least squares between the gaps; NAN if time never moved. */
    struct waveform_gap *gaps; /* The caller frees them. `lost_s` is in the column's unit. */
    size_t gap_count;
};

/* NULL if memory is short. The caller frees it with time_base_free. */
struct time_base *time_base_create(void);

/* Times must not fall, but for a time of day at midnight. */
void time_base_add(struct time_base *base, const double *times, size_t count);

/* `resolution` is the place value of the times' last digit, or NAN. Fails if the samples are not
 * evenly spaced. Call it once. */
bool time_base_finish(struct time_base *base, double resolution, struct time_fit *fit,
                      struct error *error);

void time_base_free(struct time_base *base);

/* Whether two rates are the same, as far as a rounded time column can tell. */
bool time_base_rates_agree(double a_hz, double b_hz);
