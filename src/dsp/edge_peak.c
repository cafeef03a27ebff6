#include "dsp/edge_peak.h"

/* Anything briefer is a spike, which the CTS counts as noise, as it does PWM from 1 kHz up: under
 * that, nothing is read from less than a whole pulse. */
#define MIN_WIDTH_S 2e-4
#define MAX_PULSE_S 1e-3
#define MAX_WIDTH_S 0.02
/* A mean with less than this share of the usual weight rests on the flank of a pulse or two. */
#define MIN_WEIGHT_SHARE 0.25
/* Some hundred thousand means are tried in a whole matrix, and none may pass by chance. */
#define SIGNIFICANT_SIGMAS 5.5
/* Of those that pass, the one is taken that is greatest after this many deviations are taken off. A
 * wide mean flattens the peak and a narrow one picks noise; this balances the two. */
#define CAUTION_SIGMAS 3.5
#define COVERAGE_SIGMAS 3.0
/* An overshoot is about this wide, so one that stays hidden is below the noise at this width. */
#define TYPICAL_WIDTH_S 0.003
/* What is flattened off a noise-free peak, and what rounding can leave on a flat top. */
#define FLATTENING_SHARE 0.01
#define NEGLIGIBLE_EXCESS 1e-5

struct candidate {
    struct edge_point point;
    double deviation;
    double floor; /* The least that the excess can be; 0 until a mean is significant. */
};

static void try_width(const struct edge_curve *curve, const struct plateau *settled,
                      struct stretch bins, size_t width, struct candidate *best)
{
    const double noise = plateau_noise(settled, (double)width * curve->bin_s);
    const double level_deviation = plateau_level_deviation(settled);
    const double least_weight =
        MIN_WEIGHT_SHARE * settled->weight_per_s * (double)width * curve->bin_s;
    const size_t stride = width / 8 + 1;
    for (size_t i = bins.begin; i + width <= bins.end; i += stride) {
        const struct edge_point mean = edge_curve_mean(curve, i, i + width);
        const double excess = mean.value - 1;
        if (excess > NEGLIGIBLE_EXCESS && mean.weight >= least_weight) {
            /* By its own scatter, a spike in one repeat is never more than one deviation. */
            const double variance =
                fmax(noise / mean.weight, edge_curve_variance(curve, i, i + width));
            const double deviation = sqrt(variance + level_deviation * level_deviation);
            const double floor = excess - CAUTION_SIGMAS * deviation;
            if (excess > SIGNIFICANT_SIGMAS * deviation && floor > best->floor) {
                *best = (struct candidate){mean, deviation, floor};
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
    const double least_s =
        fmax(MIN_WIDTH_S, settled->pulse_s <= MAX_PULSE_S ? settled->pulse_s : 0);
    struct candidate best = {0};
    for (size_t width = edge_curve_bins(curve, fmax(least_s, curve->sample_s)); width <= widest;
         width *= 2) {
        try_width(curve, settled, bins, width, &best);
    }
    if (best.floor == 0) {
        const double hidden = SIGNIFICANT_SIGMAS * plateau_deviation(settled, TYPICAL_WIDTH_S);
        return (struct edge_peak){{0, hidden}, NAN};
    }
    const double excess = best.point.value - 1;
    const double u95 = COVERAGE_SIGMAS * best.deviation + FLATTENING_SHARE * excess;
    /* A level that still sinks may be the sensor's own drift, which looks the same back to the
     * edge. */
    const double length_s = settled->interval.to_s - settled->interval.from_s;
    const double back_s = settled->interval.from_s + length_s / 2 - best.point.time_s;
    const double drifted =
        settled->drift < 0 ? fmin(-settled->drift * back_s / length_s, excess) : settled->drift / 2;
    return (struct edge_peak){{excess, u95 + drifted}, best.point.time_s};
}
