#include "session/response_curve.h"

#include <math.h>

/* Flicker is measured on the curve's slope, which straight pieces would make jump at each point.
 * Steffen's cubic is smooth and, unlike other splines, never turns back. */
static bool fit_spline(const struct calibration *profile, struct response_curve *curve,
                       struct error *error)
{
    const size_t count = profile->point_count;
    double readings[CALIBRATION_MAX_POINTS + 1] = {0};
    double cd_m2[CALIBRATION_MAX_POINTS + 1] = {0};
    for (size_t i = 0; i < count; i++) {
        readings[i + 1] = fabs(profile->points[i].reading);
        cd_m2[i + 1] = profile->points[i].cd_m2;
    }
    curve->spline = gsl_spline_alloc(gsl_interp_steffen, count + 1);
    if (!curve->spline) {
        return FAIL_MEMORY(error);
    }
    if (gsl_spline_init(curve->spline, readings, cd_m2, count + 1) != 0) {
        response_curve_free(curve);
        return FAIL(error, "the points of the profile '%s' are not in order", profile->name);
    }
    curve->top_reading = readings[count];
    curve->top_cd_m2 = cd_m2[count];
    curve->top_slope = gsl_spline_eval_deriv(curve->spline, curve->top_reading, NULL);
    return true;
}

bool response_curve_create(const struct calibration *profile, struct response_curve *curve,
                           struct error *error)
{
    const double gain = calibration_gain(profile);
    *curve = (struct response_curve){.sign = copysign(1, gain),
                                     .low_slope = fabs(gain),
                                     .top_reading = INFINITY,
                                     .top_cd_m2 = INFINITY};
    return profile->point_count < 2 || fit_spline(profile, curve, error);
}

double response_curve_at(struct response_curve *curve, double reading)
{
    const double level = curve->sign * reading;
    if (!curve->spline || !(level > 0)) {
        return curve->low_slope * level;
    }
    if (level >= curve->top_reading) {
        return curve->top_cd_m2 + curve->top_slope * (level - curve->top_reading);
    }
    return gsl_spline_eval(curve->spline, level, &curve->cursor);
}

void response_curve_free(struct response_curve *curve)
{
    gsl_spline_free(curve->spline);
    curve->spline = NULL;
}
