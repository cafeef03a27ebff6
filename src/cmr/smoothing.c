#include "cmr/smoothing.h"

/* A parabola fitted within this reach passes through the middle sample: no smoothing at all. */
#define NO_REACH 2.0
#define MAX_REACH 200
#define FIRST_REACH_WIDTHS 0.65
/* The reach narrows by any amount up to this ratio at a time. Fixed steps would let the least
 * change in the frames make a figure jump. */
#define REACH_RATIO 1.25
#define SETTLED_SHARE 0.99
/* The fit's slope has noise of this times a sample's, over reach^1.5. */
#define SLOPE_NOISE_FACTOR 3.45
/* The scatter that a knee may have, as a share of the width between the knees. */
#define KNEE_SCATTER_SHARE 0.005
/* The overshoot is averaged down to this noise, within this share of the edge's width. */
#define PEAK_NOISE 0.0007
#define PEAK_REACH_WIDTHS 0.15

/* The weights that give the middle of a parabola, fitted under a biweight window. */
struct kernel {
    double reach;
    size_t taps; /* On each side of the middle one. */
    double weight[MAX_REACH + 1];
};

static void shape_kernel(struct kernel *kernel, double reach)
{
    kernel->reach = reach;
    kernel->taps = (size_t)ceil(reach) - 1;
    double moments[3] = {1, 0, 0};
    kernel->weight[0] = 1;
    for (size_t i = 1; i <= kernel->taps; i++) {
        const double square = (double)(i * i), taper = 1 - square / (reach * reach);
        kernel->weight[i] = taper * taper;
        moments[0] += 2 * kernel->weight[i];
        moments[1] += 2 * kernel->weight[i] * square;
        moments[2] += 2 * kernel->weight[i] * square * square;
    }
    const double scale = 1 / (moments[0] * moments[2] - moments[1] * moments[1]);
    for (size_t i = 0; i <= kernel->taps; i++) {
        kernel->weight[i] *= (moments[2] - moments[1] * (double)(i * i)) * scale;
    }
}

/* No fit reaches across the middle of the edge, or past the profile's ends. */
static double fit_at(const struct cmr_profile *profile, size_t at, double middle, double reach,
                     struct kernel *kernel)
{
    const size_t to_end = at < profile->count - 1 - at ? at : profile->count - 1 - at;
    const double room = fmin(fabs(at - middle), to_end);
    reach = fmin(reach, room);
    if (reach <= NO_REACH) {
        return profile->level[at];
    }
    if (reach != kernel->reach) {
        shape_kernel(kernel, reach);
    }
    double sum = kernel->weight[0] * profile->level[at];
    for (size_t i = 1; i <= kernel->taps; i++) {
        sum += kernel->weight[i] * (profile->level[at - i] + profile->level[at + i]);
    }
    return sum;
}

void cmr_smooth(const struct cmr_profile *profile, const struct cmr_plateaus *plateaus,
                const struct cmr_smoothing *smoothing, struct cmr_profile *smooth)
{
    struct kernel kernel = {0};
    for (size_t i = 0; i < profile->count; i++) {
        const bool is_behind = i > plateaus->middle;
        smooth->level[i] =
            i < plateaus->ahead_end || i >= plateaus->behind_start
                ? is_behind
                : fit_at(profile, i, plateaus->middle, smoothing->reach[is_behind], &kernel);
    }
}

static double deviation_from(const double *levels, size_t count, double level)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += (levels[i] - level) * (levels[i] - level);
    }
    return sqrt(sum / count);
}

void cmr_plateau_noise(const struct cmr_profile *profile, const struct cmr_plateaus *plateaus,
                       double noise[2])
{
    const size_t start = plateaus->behind_start;
    noise[0] = deviation_from(profile->level, plateaus->ahead_end, 0);
    noise[1] = deviation_from(profile->level + start, profile->count - start, 1);
}

/* A knee lies where the slope has a set value, so noise in the slope moves it by that noise over
 * the curvature there. Returns the reach at which that comes to `allowed` samples. */
static double needed_reach(const struct cmr_profile *smooth, double knee_px, double reach,
                           double noise, double allowed)
{
    const double knee = (knee_px - smooth->first_px) / smooth->step_px;
    const double span = fmax(reach / 4, 1);
    const double bend = cmr_profile_clipped_at(smooth, knee - span) +
                        cmr_profile_clipped_at(smooth, knee + span) -
                        2 * cmr_profile_clipped_at(smooth, knee);
    const double curvature = fabs(bend) / (span * span);
    return pow(SLOPE_NOISE_FACTOR * noise / (curvature * allowed), 2.0 / 3);
}

/* Starts wide, where the curvature is well known, and narrows each side's fit for as long as its
 * knee would stay steady. A sharp knee so gets almost no smoothing, and a slow tail much. */
struct cmr_smoothing cmr_choose_smoothing(const struct cmr_profile *profile,
                                          const struct cmr_plateaus *plateaus, unsigned vres,
                                          struct cmr_profile *scratch)
{
    double noise[2];
    cmr_plateau_noise(profile, plateaus, noise);
    const double widest = fmin(FIRST_REACH_WIDTHS * plateaus->width, MAX_REACH);
    const double peak_samples = pow(noise[1] / PEAK_NOISE, 2);
    struct cmr_smoothing smoothing = {
        {widest, widest}, (size_t)fmin(peak_samples / 2, PEAK_REACH_WIDTHS * plateaus->width)};
    for (bool has_narrowed = true; has_narrowed;) {
        struct cmr_figures figures;
        cmr_smooth(profile, plateaus, &smoothing, scratch);
        if (!cmr_profile_figures(scratch, vres, 1, &figures)) {
            break;
        }
        const double allowed = KNEE_SCATTER_SHARE * figures.bew_m_px.value / profile->step_px;
        has_narrowed = false;
        for (size_t side = 0; side < 2; side++) {
            const double reach = smoothing.reach[side];
            const double needed =
                needed_reach(scratch, figures.knee_px[side], reach, noise[side], allowed);
            smoothing.reach[side] = fmin(reach, fmax(needed, fmax(reach / REACH_RATIO, NO_REACH)));
            has_narrowed |= smoothing.reach[side] < SETTLED_SHARE * reach;
        }
    }
    return smoothing;
}

/* A plain mean, because a fitted parabola would ring past a sharp shoulder. */
double cmr_smooth_overshoot_percent(const struct cmr_profile *profile,
                                    const struct cmr_plateaus *plateaus,
                                    const struct cmr_smoothing *smoothing)
{
    const size_t first = (size_t)plateaus->middle, length = 2 * smoothing->peak_reach + 1;
    double sum = 0, greatest = length;
    for (size_t i = first; i < profile->count; i++) {
        sum += profile->level[i] - (i >= first + length ? profile->level[i - length] : 0);
        greatest = sum > greatest ? sum : greatest;
    }
    return 100 * (greatest / length - 1);
}
