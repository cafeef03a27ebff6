#include "hdr/basic_patch.h"

#include "dsp/stats.h"

#define MAX_PATCHES 3

/* Sums of squared and multiplied deviations, or the like of squared uncertainties. */
struct spread {
    double YY;
    double xx;
    double xy;
    double yy;
};

static struct xyz mean_of(const struct xyz *repeats, size_t count)
{
    struct xyz total = {0};
    for (size_t i = 0; i < count; i++) {
        total = xyz_sum(total, repeats[i]);
    }
    return xyz_scaled(total, 1.0 / count);
}

/* The squared 95 % uncertainties of the mean; NAN for a single reading. */
static struct spread scatter_of(const struct xyz *repeats, size_t count, struct xyz mean)
{
    const double weight = pow(stats_coverage_factor(count - 1.0), 2) / (count * (count - 1.0));
    const struct xy centre = xy_from_xyz(mean);
    const double mean_total = mean.X + mean.Y + mean.Z;
    struct spread spread = {0};
    for (size_t i = 0; i < count; i++) {
        /* To first order, so that one unlit repeat needs no chromaticity of its own. */
        const double total = repeats[i].X + repeats[i].Y + repeats[i].Z;
        const double dx = (repeats[i].X - centre.x * total) / mean_total;
        const double dy = (repeats[i].Y - centre.y * total) / mean_total;
        spread.YY += weight * pow(repeats[i].Y - mean.Y, 2);
        spread.xx += weight * dx * dx;
        spread.xy += weight * dx * dy;
        spread.yy += weight * dy * dy;
    }
    return spread;
}

/* A profile that adds nothing must not make a single reading look exact. */
static double stated_square(double u95)
{
    return u95 > 0 ? u95 * u95 : NAN;
}

/* Unknown only if both are. */
static double sum_of_known(double a, double b)
{
    return isnan(a) ? b : isnan(b) ? a : a + b;
}

struct basic_patch basic_patch_of(const struct xyz *repeats, size_t count,
                                  const struct calibration *profile)
{
    if (count == 0) {
        return (struct basic_patch){
            0, FIGURE_UNKNOWN, FIGURE_UNKNOWN, {NAN, NAN}, {{NAN, NAN}, {NAN, NAN}}};
    }
    const struct xyz mean = mean_of(repeats, count);
    const struct spread scatter = scatter_of(repeats, count, mean);
    const double cd_m2 = fmax(mean.Y, 0);
    const double stated_xy = calibration_is_given(profile) ? stated_square(profile->xy_u95) : NAN;
    const double YY =
        sum_of_known(scatter.YY, stated_square(calibration_level_u95(profile, cd_m2)));
    const double xx = sum_of_known(scatter.xx, stated_xy);
    const double yy = sum_of_known(scatter.yy, stated_xy);
    /* Cholesky's factors: the share of y's error that goes with x's, and the rest. */
    const double with_x = xx > 0 && isfinite(scatter.xy) ? scatter.xy / sqrt(xx) : 0;
    const double rest = with_x * with_x > yy ? 0 : sqrt(yy - with_x * with_x);
    return (struct basic_patch){
        .count = count,
        .cd_m2 = {cd_m2, sqrt(YY)},
        .scattered_cd_m2 = {cd_m2, sqrt(scatter.YY)},
        .color = mean.Y > 0 ? xy_from_xyz(mean) : (struct xy){NAN, NAN},
        .errors = {{sqrt(xx), with_x}, {0, rest}},
    };
}

/* The larger of the two ways, since a coverage stops at 100 %. */
static double change_by(double (*measure)(const struct xy *), struct xy *colors, size_t moved,
                        struct xy error)
{
    const double value = measure(colors);
    const struct xy centre = colors[moved];
    colors[moved] = (struct xy){centre.x + error.x, centre.y + error.y};
    const double up = fabs(measure(colors) - value);
    colors[moved] = (struct xy){centre.x - error.x, centre.y - error.y};
    const double down = fabs(measure(colors) - value);
    colors[moved] = centre;
    return isnan(error.x + error.y + up + down) ? NAN : fmax(up, down);
}

struct figure basic_color_figure(double (*measure)(const struct xy *colors),
                                 const struct basic_patch *patches, size_t count)
{
    struct xy colors[MAX_PATCHES] = {0};
    for (size_t i = 0; i < count; i++) {
        colors[i] = patches[i].color;
    }
    struct figure figure = {measure(colors), 0};
    for (size_t i = 0; i < 2 * count; i++) {
        figure.u95 =
            hypot(figure.u95, change_by(measure, colors, i / 2, patches[i / 2].errors[i % 2]));
    }
    return figure;
}

struct figure basic_ratio(struct figure above, struct figure below,
                          const struct calibration *profile)
{
    if (!(below.value > 0) || below.u95 >= below.value ||
        calibration_level_u95(profile, below.value) >= below.value) {
        return FIGURE_UNKNOWN;
    }
    const double ratio = above.value / below.value;
    const double top = pow(above.u95 / below.value, 2);
    const double bottom = pow(ratio * below.u95 / below.value, 2);
    const double stated =
        stated_square(ratio * calibration_ratio_u95(profile, above.value, below.value));
    return (struct figure){
        ratio,
        sqrt(isnan(stated) ? top + bottom : sum_of_known(stated, sum_of_known(top, bottom)))};
}
