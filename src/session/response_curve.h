/* A profile's curve from a reading, less dark, to luminance. One thread at a time may use one. */
#pragma once

#include <gsl/gsl_spline.h>

#include "base/calibration.h"

struct response_curve {
    double sign;        /* -1 if the reading falls as the light rises. */
    double low_slope;   /* Below dark; and everywhere, if there is no spline. */
    gsl_spline *spline; /* Over readings times `sign`, up to `top_reading`. */
    gsl_interp_accel cursor;
    double top_reading; /* INFINITY if there is no spline. */
    double top_cd_m2;
    double top_slope;
};

/* On success the caller frees `curve`. A profile with no scale gives the readings back. */
bool response_curve_create(const struct calibration *profile, struct response_curve *curve,
                           struct error *error);

/* Beyond the points it goes on in a straight line. */
double response_curve_at(struct response_curve *curve, double reading);

void response_curve_free(struct response_curve *curve);
