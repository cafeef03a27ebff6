#include "hdr/meter.h"

struct hdr_meter hdr_meter_of(const struct calibration *profile)
{
    struct hdr_meter meter = {.white_percent = HDR_METER_WHITE_PERCENT,
                              .black_percent = HDR_METER_BLACK_PERCENT,
                              .xy = HDR_METER_XY,
                              .dark_cd_m2 = NAN};
    if (!calibration_is_given(profile)) {
        return meter;
    }
    meter.linearity = calibration_linearity_u95(profile);
    meter.dark_cd_m2 = profile->dark_u95 * fabs(calibration_gain(profile));
    meter.xy = isnan(profile->xy_u95) ? meter.xy : profile->xy_u95;
    meter.is_stated = !isnan(profile->u95_percent);
    if (meter.is_stated) {
        meter.white_percent = meter.black_percent =
            hypot(profile->u95_percent, 100 * meter.linearity);
    }
    return meter;
}

struct figure hdr_meter_white(const struct hdr_meter *meter, double cd_m2)
{
    return (struct figure){cd_m2,
                           hypot(cd_m2 * meter->white_percent / 100, fmax(meter->dark_cd_m2, 0))};
}

struct figure hdr_meter_black(const struct hdr_meter *meter, const struct hdr_tier *tier,
                              double cd_m2)
{
    const double share = meter->black_percent / 100;
    if (isnan(cd_m2)) {
        return FIGURE_UNKNOWN;
    }
    if (isnan(meter->dark_cd_m2)) {
        return (struct figure){cd_m2, share * fmax(cd_m2, hdr_meter_floor_cd_m2(tier))};
    }
    return (struct figure){cd_m2, hypot(share * cd_m2, meter->dark_cd_m2)};
}

struct xyz hdr_meter_biased(const struct hdr_meter *meter, struct xyz color, size_t bias)
{
    struct xy chromaticity = xy_from_xyz(color);
    const double sign = bias % 2 == 1 ? 1 : -1;
    if (bias == 0 || !(chromaticity.y > meter->xy)) {
        return color;
    }
    if (bias <= 2) {
        return xyz_scaled(color, 1 + sign * meter->white_percent / 100);
    }
    *(bias <= 4 ? &chromaticity.x : &chromaticity.y) += sign * meter->xy;
    return xyz_from_xy(chromaticity, color.Y);
}

/* The greater of the two sides counts: at a minimum, their difference would claim no doubt. */
struct figure hdr_figure_from_biases(const double values[HDR_BIASES])
{
    double u95 = 0;
    for (size_t i = 1; i < HDR_BIASES; i += 2) {
        u95 = hypot(u95, fmax(fabs(values[i] - values[0]), fabs(values[i + 1] - values[0])));
    }
    return (struct figure){values[0], u95};
}
