#include "color/temperature.h"

#include <math.h>

#include "color/observer.h"

/* A mired is a million over the temperature. Equal steps of it are about equal steps of colour. */
#define MIRED_KELVINS 1e6
#define LEAST_MIRED 10.0
#define GREATEST_MIRED 1000.0
#define TOLERANCE_MIRED 1e-5

/* The second radiation constant, as CIE 15 fixes it. */
#define C2_NM_K 1.4388e7

static struct uv black_body(double mired)
{
    struct xyz total = {0};
    for (int i = 0; i < OBSERVER_STEPS; i++) {
        const double nm = OBSERVER_FIRST_NM + i * OBSERVER_STEP_NM;
        const double radiance = pow(nm, -5) / expm1(C2_NM_K * mired / (MIRED_KELVINS * nm));
        total = xyz_sum(total, xyz_scaled(OBSERVER[i], radiance));
    }
    return uv_from_xyz(total);
}

/* CIE 1960 v is two thirds of v'. */
static double duv_from(double mired, struct uv color)
{
    const struct uv body = black_body(mired);
    const double rise = (color.v - body.v) * 2 / 3;
    return copysign(hypot(color.u - body.u, rise), rise);
}

struct temperature temperature_of(struct uv color)
{
    double low = LEAST_MIRED;
    double high = GREATEST_MIRED;
    while (high - low > TOLERANCE_MIRED) {
        const double third = (high - low) / 3;
        if (fabs(duv_from(low + third, color)) < fabs(duv_from(high - third, color))) {
            high -= third;
        } else {
            low += third;
        }
    }
    if (low == LEAST_MIRED || high == GREATEST_MIRED) {
        return (struct temperature){NAN, NAN};
    }
    return (struct temperature){MIRED_KELVINS / low, duv_from(low, color)};
}
