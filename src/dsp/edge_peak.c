#include "dsp/edge_peak.h"

/* Anything briefer is a spike, which the CTS counts as noise. */
#define MIN_WIDTH_S 2e-4
#define MAX_WIDTH_S 0.02
/* Some hundred thousand means are tried in a whole matrix, and none may pass by chance. */
#define SIGNIFICANT_SIGMAS 5.5
/* Of all means, the one is taken that is greatest after this many deviations are taken off. A wide
 * mean flattens the peak and a narrow one picks noise; this balances the two. */
#define CAUTION_SIGMAS 3.0
#define COVERAGE_SIGMAS 3.0
/* An overshoot is about this wide, so one that stays hidden is below the noise at this width. */
#define TYPICAL_WIDTH_S 0.003
/* What is flattened off a noise-free peak, and what rounding can leave on a flat top. */
#define FLATTENING_SHARE 0.01
#define NEGLIGIBLE_EXCESS 1e-5

struct candidate {
    struct edge_point point;
    double deviation;
    double floor;
    bool is_significant; /* Whether any mean so far was. */
};

static void try_width(const struct edge_curve *curve, const struct plateau *settled,
                      struct stretch bins, size_t width, struct candidate *best)
{
    const double noise = plateau_noise(settled, (double)width * curve->bin_s);
    const double level_deviation = plateau_level_deviation(settled);
    const size_t stride = width / 8 + 1;
    for (size_t i = bins.begin; i + width <= bins.end; i += stride) {
        const struct edge_point mean = edge_curve_mean(curve, i, i + width);
        const double excess = mean.value - 1;
        if (excess > NEGLIGIBLE_EXCESS) {
            const double deviation = sqrt(noise / mean.weight + level_deviation * level_deviation);
            const double floor = excess - CAUTION_SIGMAS * deviation;
            best->is_significant |= excess > SIGNIFICANT_SIGMAS * deviation;
            if (floor > best->floor) {
                *best = (struct candidate){mean, deviation, floor, best->is_significant};
            }
        }
    }
}

struct edge_peak edge_peak_find(const struct edge_curve *curve, const struct plateau *settled,
                                double from_s)
{
    const struct stretch bins = {edge_curve_bin(curve, from_s),
                                 edge_curve_bin(curve, settled->interval.from_s)};
    const size_t widest = edge_curve_bins(curve, MAX_WIDTH_S);
    struct candidate best = {0};
    for (size_t width = edge_curve_bins(curve, fmax(MIN_WIDTH_S, curve->sample_s)); width <= widest;
         width *= 2) {
        try_width(curve, settled, bins, width, &best);
    }
    if (!best.is_significant) {
        const double hidden = SIGNIFICANT_SIGMAS * plateau_deviation(settled, TYPICAL_WIDTH_S);
        return (struct edge_peak){{0, hidden}, NAN};
    }
    const double excess = best.point.value - 1;
    const double u95 = COVERAGE_SIGMAS * best.deviation + FLATTENING_SHARE * excess;
    return (struct edge_peak){{excess, u95 + fabs(settled->drift) / 2}, best.point.time_s};
}
