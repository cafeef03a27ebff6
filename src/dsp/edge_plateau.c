#include "dsp/edge_plateau.h"

#include <math.h>

/* Fewer means than this say too little of their scatter. */
#define MIN_MEANS 8
#define DRIFT_SIGMAS 2.5
#define UNLIT_SAMPLES 1.5
#define MAX_QUIET_WIDTH_S 0.01

struct line {
    struct edge_point middle;
    double slope_per_s;
};

static struct line line_through(const struct edge_curve *curve, size_t begin, size_t end)
{
    const struct edge_point early = edge_curve_mean(curve, begin, (begin + end) / 2);
    const struct edge_point late = edge_curve_mean(curve, (begin + end) / 2, end);
    const double slope = (late.value - early.value) / (late.time_s - early.time_s);
    return (struct line){edge_curve_mean(curve, begin, end), isfinite(slope) ? slope : 0};
}

static double noise_at(const struct edge_curve *curve, struct stretch bins, size_t width,
                       const struct line *line)
{
    double squares = 0;
    size_t count = 0;
    for (size_t i = bins.begin; i + width <= bins.end; i += width / 2) {
        const struct edge_point mean = edge_curve_mean(curve, i, i + width);
        if (mean.weight > 0) {
            const double off = mean.value - line->middle.value -
                               line->slope_per_s * (mean.time_s - line->middle.time_s);
            squares += mean.weight * off * off;
            count++;
        }
    }
    /* The line took two degrees of freedom. */
    const double free_share = fmax(1 - 2 * (double)width / (double)stretch_length(bins), 0.5);
    return count > 0 ? squares / (double)count / free_share : 0;
}

static double pulse_s_of(const struct edge_curve *curve, struct stretch bins)
{
    const size_t width = edge_curve_bins(curve, UNLIT_SAMPLES * curve->sample_s);
    size_t pulses = 0;
    bool was_lit = true;
    for (size_t i = bins.begin; i + width <= bins.end; i++) {
        const bool is_lit = edge_curve_mean(curve, i, i + width).weight > 0;
        pulses += is_lit && !was_lit;
        was_lit = is_lit;
    }
    return pulses > 0 ? (double)stretch_length(bins) * curve->bin_s / (double)pulses : 0;
}

struct plateau plateau_survey(const struct edge_curve *curve, struct interval interval)
{
    const struct stretch bins = {edge_curve_bin(curve, interval.from_s),
                                 edge_curve_bin(curve, interval.to_s) + 1};
    const struct line line = line_through(curve, bins.begin, bins.end);
    const double duration_s = (double)stretch_length(bins) * curve->bin_s;
    struct plateau plateau = {.interval = interval, .sample_s = curve->sample_s};
    plateau.pulse_s = pulse_s_of(curve, bins);
    plateau.weight_per_s = line.middle.weight / duration_s;
    size_t width = edge_curve_bins(curve, curve->sample_s);
    do {
        plateau.noise[plateau.octaves++] = noise_at(curve, bins, width, &line);
        width *= 2;
    } while (plateau.octaves < PLATEAU_OCTAVES && width * MIN_MEANS <= stretch_length(bins));

    /* The drift is twice the difference of the halves' means. */
    const double drift = line.slope_per_s * duration_s;
    const double chance = DRIFT_SIGMAS * 4 * plateau_deviation(&plateau, duration_s);
    plateau.drift = fabs(drift) > chance ? drift : 0;
    return plateau;
}

double plateau_noise(const struct plateau *plateau, double width_s)
{
    const double last = (double)(plateau->octaves - 1);
    const size_t octave = (size_t)fmin(fmax(ceil(log2(width_s / plateau->sample_s)), 0), last);
    /* Wide means are few, and chance must not make them look quiet. */
    return fmax(plateau->noise[octave], plateau->noise[octave > 0 ? octave - 1 : 0]);
}

double plateau_deviation(const struct plateau *plateau, double width_s)
{
    return sqrt(plateau_noise(plateau, width_s) / (plateau->weight_per_s * width_s));
}

double plateau_level_deviation(const struct plateau *plateau)
{
    return plateau_deviation(plateau, plateau->interval.to_s - plateau->interval.from_s);
}

double plateau_quiet_width_s(const struct plateau plateaus[2], double deviation)
{
    double width_s = plateaus[0].sample_s / 2;
    while (2 * width_s < MAX_QUIET_WIDTH_S &&
           fmax(plateau_deviation(&plateaus[0], width_s),
                plateau_deviation(&plateaus[1], width_s)) > deviation) {
        width_s *= 2;
    }
    return width_s;
}
