#include "color/pq.h"

#include <math.h>

#define M1 (2610.0 / 16384)
#define M2 (2523.0 / 32)
#define C1 (3424.0 / 4096)
#define C2 (2413.0 / 128)
#define C3 (2392.0 / 128)

/* Unlike fmin and fmax, this lets a NAN through. */
static double clamp_to_unit(double value)
{
    return value < 0 ? 0 : value > 1 ? 1 : value;
}

double pq_from_cd_m2(double cd_m2)
{
    const double power = pow(clamp_to_unit(cd_m2 / PQ_PEAK_CD_M2), M1);
    return pow((C1 + C2 * power) / (1 + C3 * power), M2);
}

double pq_to_cd_m2(double signal)
{
    const double root = pow(clamp_to_unit(signal), 1 / M2);
    return PQ_PEAK_CD_M2 * pow(clamp_to_unit((root - C1) / (C2 - C3 * root)), 1 / M1);
}
