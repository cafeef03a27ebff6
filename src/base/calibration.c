#include "base/calibration.h"

#include <math.h>

struct calibration calibration_blank(void)
{
    return (struct calibration){.cd_m2_per_unit = NAN,
                                .u95_percent = NAN,
                                .linearity_u95_percent = NAN,
                                .dark_u95 = NAN,
                                .xy_u95 = NAN};
}

const char *calibration_kind_name(enum calibration_kind kind)
{
    return kind == CALIBRATION_COLORIMETER ? "colorimeter" : "photosensor";
}

bool calibration_gives_cd_m2(const struct calibration *profile)
{
    return profile->kind == CALIBRATION_COLORIMETER || profile->point_count > 0 ||
           isfinite(profile->cd_m2_per_unit);
}

static double or_zero(double stated)
{
    return isnan(stated) ? 0 : stated;
}

double calibration_gain(const struct calibration *profile)
{
    if (profile->point_count > 0) {
        return profile->points[0].cd_m2 / profile->points[0].reading;
    }
    return isfinite(profile->cd_m2_per_unit) ? profile->cd_m2_per_unit : 1;
}

/* In the unit of corrected readings. */
static double dark_u95(const struct calibration *profile)
{
    return fabs(calibration_gain(profile)) * or_zero(profile->dark_u95);
}

double calibration_linearity_u95(const struct calibration *profile)
{
    return calibration_is_given(profile) ? or_zero(profile->linearity_u95_percent) / 100 : 0;
}

double calibration_level_u95(const struct calibration *profile, double level)
{
    if (!calibration_is_given(profile)) {
        return 0;
    }
    const double share =
        hypot(or_zero(profile->u95_percent) / 100, calibration_linearity_u95(profile));
    return hypot(share * level, dark_u95(profile));
}

double calibration_ratio_u95(const struct calibration *profile, double top, double bottom)
{
    if (!calibration_is_given(profile)) {
        return 0;
    }
    /* One dark error shifts both readings. */
    const double dark = dark_u95(profile);
    return hypot(calibration_linearity_u95(profile), dark > 0 ? dark / top - dark / bottom : 0);
}
