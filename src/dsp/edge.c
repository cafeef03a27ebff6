#include "dsp/edge.h"

#include "dsp/edge_align.h"
#include "dsp/edge_crossing.h"
#include "dsp/edge_peak.h"
#include "dsp/stats.h"

/* As shares of the step: a level has not settled if it moves by more than the first while it is
 * read, or has more than the second still to go. */
#define MAX_DRIFT_SHARE 0.1
#define MAX_TAIL_SHARE 0.025
/* A fast edge may end in a slow creep, so this share of any drift is taken to remain. */
#define MIN_TAIL_OF_DRIFT 0.25
#define MAX_UNLIT_S 0.002
/* What bridging an unlit stretch can be wrong by, as a share of its length. */
#define FITTED_BRIDGE_SHARE 0.125
#define STRAIGHT_BRIDGE_SHARE 0.5
#define UNSEEN_PEAK_SHARE 0.5
/* The method's error on noise-free exponential and S-shaped edges. */
#define BIAS_SHARE 0.003
#define FITTED_BIAS_SAMPLES 0.05
#define STRAIGHT_BIAS_SAMPLES 0.1
/* An edge this short could be any amount shorter. */
#define UNRESOLVED_SAMPLES 2
#define MIN_REPEATS_FOR_SCATTER 5
#define NORMAL_COVERAGE 2.0
#define LEFTOVER_FROM_SHARE 0.6
/* Leftover pulses of this share of the step, and well above the noise, leave nothing to trust. */
#define GARBLED_SHARE 0.05
#define GARBLED_NOISE_RATIO 6
/* Repeats that each saw a piece of the edge are joined where the pieces overlap. The joints err by
 * about this share of an unlit stretch, over the count of repeats. */
#define JOINT_SHARE 0.4
/* What is left of a pulse's flank would pass for a stair, unless smoothed over this many. */
#define STAIR_PULSES 4

#define ZONE_MARGIN_SAMPLES 6
#define CLEAR_SHARE 0.1
#define PICTURE_EDGES 5
#define PICTURE_MIN_S 0.02
#define PICTURE_LEAD_SHARE 0.2

struct pooled {
    struct sweep *sweeps;
    size_t count;
    struct edge_curve curve;
    struct plateau plateaus[2];
    struct crossings crossings;
    bool has_crossings;
    bool is_garbled;
    bool may_have_stairs;
    double grain; /* See sweep_grain. */
};

static struct interval mean_plateau(const struct pooled *pooled, size_t side)
{
    struct interval mean = {0};
    for (size_t i = 0; i < pooled->count; i++) {
        const struct sweep *sweep = &pooled->sweeps[i];
        mean.from_s += sweep_time_s(sweep, sweep->plateau[side].begin) / (double)pooled->count;
        mean.to_s += sweep_time_s(sweep, sweep->plateau[side].end) / (double)pooled->count;
    }
    return mean;
}

static double longest_unlit_s(const struct pooled *pooled)
{
    double longest_s = 0;
    for (size_t i = 0; i < pooled->count; i++) {
        longest_s = fmax(longest_s, pooled->sweeps[i].unlit_s);
    }
    return longest_s;
}

/* PWM was fitted to the plateaus, and an unsteady oscillator leaves more of it between them. */
static void allow_for_leftover_pulses(struct pooled *pooled)
{
    const double settled_s = pooled->plateaus[1].interval.from_s;
    const struct plateau nearer = plateau_survey(
        &pooled->curve, (struct interval){LEFTOVER_FROM_SHARE * settled_s, settled_s});
    for (size_t i = 0; i < nearer.octaves; i++) {
        pooled->plateaus[1].noise[i] = fmax(pooled->plateaus[1].noise[i], nearer.noise[i]);
    }
    double quietest = INFINITY;
    for (size_t i = 0; i < pooled->count; i++) {
        quietest = fmin(quietest, sweep_noise(&pooled->sweeps[i]));
    }
    pooled->is_garbled =
        nearer.noise[0] > fmax(GARBLED_SHARE * GARBLED_SHARE, GARBLED_NOISE_RATIO * quietest);
}

static void pool(struct pooled *pooled)
{
    edge_curve_pool(&pooled->curve, pooled->sweeps, pooled->count);
    for (size_t side = 0; side < 2; side++) {
        pooled->plateaus[side] = plateau_survey(&pooled->curve, mean_plateau(pooled, side));
    }
    if (pooled->count >= MIN_REPEATS_FOR_SCATTER && longest_unlit_s(pooled) > 0) {
        allow_for_leftover_pulses(pooled);
    }
    const double smoothing_s =
        pooled->may_have_stairs ? STAIR_PULSES * pooled->plateaus[1].pulse_s : 0;
    pooled->has_crossings =
        crossings_find(&pooled->curve, pooled->plateaus, smoothing_s, &pooled->crossings);
}

static bool align_and_pool(struct pooled *pooled, struct error *error)
{
    for (size_t i = 0; i < pooled->count; i++) {
        edge_align_roughly(&pooled->sweeps[i]);
    }
    const struct interval whole = {mean_plateau(pooled, 0).from_s, mean_plateau(pooled, 1).to_s};
    if (!edge_curve_create(&pooled->curve, whole, pooled->sweeps[0].step_s, error)) {
        return false;
    }
    pool(pooled);
    if (!pooled->has_crossings || pooled->count == 1) {
        return true;
    }
    const struct crossings *rough = &pooled->crossings;
    const double duration_s = crossings_duration_s(rough);
    /* Rough alignment lines up each sweep's noise too, into a step that is not there. Smoothing
     * until one sweep is clear by itself lets them forget that. */
    const double clear_s =
        plateau_quiet_width_s(pooled->plateaus, CLEAR_SHARE / sqrt((double)pooled->count));
    const double margin_s =
        duration_s + ZONE_MARGIN_SAMPLES * fmax(pooled->curve.sample_s, clear_s);
    const struct interval zone = {rough->low.time_s - margin_s, rough->high.time_s + margin_s};
    const double smoothing_s = fmax(rough->smoothing_s, clear_s);
    if (!edge_align_finely(pooled->sweeps, pooled->count, zone, smoothing_s, error)) {
        return false;
    }
    pool(pooled);
    return true;
}

/* How far one repeat moves a crossing of the pooled curve. */
static double pull_s(const struct pooled *pooled, const struct sweep *sweep,
                     const struct crossing *crossing)
{
    const struct stretch span = sweep_span(sweep, crossing->window.from_s, crossing->window.to_s);
    double sum = 0;
    for (size_t i = span.begin; i < span.end; i++) {
        const double t = sweep_time_s(sweep, i) - crossing->time_s;
        sum += sweep->weight[i] *
               (crossing->share + t * (crossing->slope + t * crossing->bend) - sweep->value[i]);
    }
    return sum / edge_curve_mean_over(&pooled->curve, crossing->window).weight / crossing->slope;
}

/* A pixel need not do the same each time, and the plateaus' noise does not show that. */
static double scatter_u95_s(const struct pooled *pooled)
{
    if (pooled->count < MIN_REPEATS_FOR_SCATTER) {
        return 0;
    }
    const double count = (double)pooled->count;
    double sum = 0;
    double squares = 0;
    for (size_t i = 0; i < pooled->count; i++) {
        const double pull = pull_s(pooled, &pooled->sweeps[i], &pooled->crossings.high) -
                            pull_s(pooled, &pooled->sweeps[i], &pooled->crossings.low);
        sum += pull;
        squares += pull * pull;
    }
    const double variance = fmax(squares - sum * sum / count, 0) * count / (count - 1);
    return stats_coverage_factor(count - 1) * sqrt(variance);
}

static double noise_variance(const struct crossing *crossing, const struct plateau *nearer)
{
    const double level_s = plateau_level_deviation(nearer) / crossing->slope;
    return crossing->deviation_s * crossing->deviation_s + level_s * level_s;
}

/* How far a plateau's mean is from its final level, if it drifts with the edge's time constant. */
static double tail_of(const struct pooled *pooled, size_t side)
{
    const struct plateau *plateau = &pooled->plateaus[side];
    const double tau_s = crossings_duration_s(&pooled->crossings) / log(9);
    const double length_s = plateau->interval.to_s - plateau->interval.from_s;
    return fabs(plateau->drift) * fmax(tau_s / length_s, MIN_TAIL_OF_DRIFT);
}

static double crossing_bias_s(const struct pooled *pooled, const struct crossing *crossing,
                              size_t side)
{
    const bool fitted = crossing->is_fitted;
    return (tail_of(pooled, side) + pooled->grain / 2) / crossing->slope + crossing->tread_s +
           crossing->unlit_s * (fitted ? FITTED_BRIDGE_SHARE : STRAIGHT_BRIDGE_SHARE) +
           pooled->curve.sample_s * (fitted ? FITTED_BIAS_SAMPLES : STRAIGHT_BIAS_SAMPLES);
}

static void time_edge(const struct pooled *pooled, struct edge_figures *figures)
{
    const struct crossing *low = &pooled->crossings.low;
    const struct crossing *high = &pooled->crossings.high;
    const double duration_s = crossings_duration_s(&pooled->crossings);
    const double noise_s = NORMAL_COVERAGE * sqrt(noise_variance(low, &pooled->plateaus[0]) +
                                                  noise_variance(high, &pooled->plateaus[1]));
    figures->bias_s = BIAS_SHARE * duration_s + crossing_bias_s(pooled, low, 0) +
                      crossing_bias_s(pooled, high, 1);
    if (duration_s <= UNRESOLVED_SAMPLES * pooled->curve.sample_s) {
        figures->bias_s = fmax(figures->bias_s, duration_s);
    }
    const double joints_s = JOINT_SHARE * longest_unlit_s(pooled) / (double)pooled->count;
    const double random_s = hypot(fmax(noise_s, scatter_u95_s(pooled)), joints_s);
    figures->duration_s = (struct figure){duration_s, hypot(random_s, figures->bias_s)};
}

static bool is_settled(const struct pooled *pooled, size_t side)
{
    return fabs(pooled->plateaus[side].drift) <= MAX_DRIFT_SHARE &&
           tail_of(pooled, side) <= MAX_TAIL_SHARE;
}

static enum edge_outcome outcome_of(const struct pooled *pooled)
{
    if (pooled->is_garbled) {
        return EDGE_GARBLED;
    }
    if (!pooled->has_crossings || !is_settled(pooled, 0) || !is_settled(pooled, 1)) {
        return EDGE_UNSETTLED;
    }
    const double unlit_s = fmax(pooled->crossings.low.unlit_s, pooled->crossings.high.unlit_s);
    return unlit_s > MAX_UNLIT_S ? EDGE_UNLIT : EDGE_MEASURED;
}

static bool draw_measured(const struct pooled *pooled, struct edge_peak peak,
                          struct edge_picture *picture, struct error *error)
{
    const double t10_s = pooled->crossings.low.time_s;
    const double duration_s = crossings_duration_s(&pooled->crossings);
    const double length_s =
        fmax(fmax(PICTURE_EDGES * duration_s, PICTURE_MIN_S), 2 * (peak.time_s - t10_s));
    const struct interval shown = {
        fmax(t10_s - PICTURE_LEAD_SHARE * length_s, pooled->plateaus[0].interval.from_s),
        fmin(t10_s + length_s, pooled->plateaus[1].interval.to_s)};
    if (!edge_picture_draw(picture, pooled->sweeps, pooled->count, shown, t10_s, error)) {
        return false;
    }
    picture->t10_s = 0;
    picture->t90_s = duration_s;
    picture->peak_s = peak.time_s - t10_s;
    picture->peak_percent = isfinite(peak.time_s) ? 100 * (1 + peak.excess.value) : NAN;
    return true;
}

static bool read_figures(struct pooled *pooled, struct edge_figures *figures,
                         struct edge_picture *picture, struct error *error)
{
    *figures = (struct edge_figures){outcome_of(pooled), FIGURE_UNKNOWN, NAN, FIGURE_UNKNOWN};
    if (figures->outcome != EDGE_MEASURED) {
        const struct interval whole = {pooled->plateaus[0].interval.from_s,
                                       pooled->plateaus[1].interval.to_s};
        return edge_picture_draw(picture, pooled->sweeps, pooled->count, whole, whole.from_s,
                                 error);
    }
    if (pooled->may_have_stairs) {
        crossings_refine_stairs(&pooled->curve, pooled->plateaus, &pooled->crossings);
    } else {
        crossings_refine(&pooled->curve, pooled->plateaus, &pooled->crossings);
    }
    pooled->grain = sweep_grain(&pooled->sweeps[0]);
    time_edge(pooled, figures);
    const struct edge_peak peak =
        edge_peak_find(&pooled->curve, &pooled->plateaus[1], pooled->crossings.high.time_s);
    figures->overshoot = peak.excess;
    /* A peak may lie between pulses, where nobody saw it. */
    const double unseen =
        UNSEEN_PEAK_SHARE * pooled->plateaus[1].pulse_s / figures->duration_s.value;
    figures->overshoot.u95 += pooled->grain + peak.excess.value * fmin(unseen, UNSEEN_PEAK_SHARE);
    return draw_measured(pooled, peak, picture, error);
}

static bool measure(struct pooled pooled, struct edge_figures *figures,
                    struct edge_picture *picture, struct error *error)
{
    const bool is_done =
        align_and_pool(&pooled, error) && read_figures(&pooled, figures, picture, error);
    edge_curve_free(&pooled.curve);
    return is_done;
}

bool edge_measure(struct sweep *sweeps, size_t count, struct edge_figures *figures,
                  struct edge_picture *picture, struct error *error)
{
    return measure((struct pooled){.sweeps = sweeps, .count = count}, figures, picture, error);
}

bool edge_measure_stairs(struct sweep *sweep, struct edge_figures *figures,
                         struct edge_picture *picture, struct error *error)
{
    return measure((struct pooled){.sweeps = sweep, .count = 1, .may_have_stairs = true}, figures,
                   picture, error);
}
