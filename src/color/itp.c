#include "color/itp.h"

#include <math.h>

#include "color/pq.h"

/* BT.2100 states both matrices in parts of 4096. */
#define PARTS 4096.0
static const struct matrix3 BT2020_TO_LMS = {
    {{1688, 2146, 262}, {683, 2951, 462}, {99, 309, 3688}}};
static const struct matrix3 LMS_TO_ICTCP = {
    {{2048, 2048, 0}, {6610, -13613, 7003}, {17933, -17390, -543}}};

/* BT.2124 annex 1. */
#define DELTA_SCALE 720.0

struct xyz xyz_from_pq_codes(double r, double g, double b)
{
    const struct rgb light = {pq_to_cd_m2(r / PQ_10_BIT_MAX), pq_to_cd_m2(g / PQ_10_BIT_MAX),
                              pq_to_cd_m2(b / PQ_10_BIT_MAX)};
    return gamut_to_xyz(&GAMUT_BT2020, light);
}

struct itp itp_from_bt2020(struct rgb light)
{
    const struct xyz cones = matrix3_apply(&BT2020_TO_LMS, (struct xyz){light.r, light.g, light.b});
    const struct xyz signals = {pq_from_cd_m2(cones.X / PARTS), pq_from_cd_m2(cones.Y / PARTS),
                                pq_from_cd_m2(cones.Z / PARTS)};
    const struct xyz ictcp = xyz_scaled(matrix3_apply(&LMS_TO_ICTCP, signals), 1 / PARTS);
    return (struct itp){ictcp.X, ictcp.Y / 2, ictcp.Z};
}

struct itp itp_from_xyz(struct xyz color)
{
    return itp_from_bt2020(gamut_from_xyz(&GAMUT_BT2020, color));
}

double itp_delta_e(struct itp a, struct itp b)
{
    return hypot(DELTA_SCALE * (a.i - b.i), itp_delta_tp(a, b));
}

double itp_delta_tp(struct itp a, struct itp b)
{
    return DELTA_SCALE * hypot(a.t - b.t, a.p - b.p);
}
