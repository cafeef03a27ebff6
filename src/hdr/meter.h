/* What the colorimeter may be off by, and what that does to a figure. Thread-safe. */
#pragma once

#include "base/calibration.h"
#include "base/figure.h"
#include "color/xyz.h"
#include "standards/displayhdr.h"

/* All at 95 %. */
struct hdr_meter {
    double white_percent;
    double black_percent;
    double xy;
    double dark_cd_m2; /* NAN if not stated. */
    double linearity;  /* A share of any change in the light; 0 if not stated. */
    bool is_stated;    /* The percentages are its profile's, not just what the CTS allows. */
};

/* What the profile, which may be NULL, does not state is what the CTS allows. */
struct hdr_meter hdr_meter_of(const struct calibration *profile);

struct figure hdr_meter_white(const struct hdr_meter *meter, double cd_m2);

/* Unless the meter's dark level has a stated uncertainty, a black under the floor that the tier
 * asks of a meter has the uncertainty of that floor. */
struct figure hdr_meter_black(const struct hdr_meter *meter, const struct hdr_tier *tier,
                              double cd_m2);

/* A figure made of colours is worked out under each bias of the meter: first none, then too much
 * and too little of luminance, of x and of y. */
#define HDR_BIASES 7

struct xyz hdr_meter_biased(const struct hdr_meter *meter, struct xyz color, size_t bias);
struct figure hdr_figure_from_biases(const double values[HDR_BIASES]);
