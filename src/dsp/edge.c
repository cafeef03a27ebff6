#include "dsp/edge.h"

#include "dsp/edge_align.h"
#include "dsp/edge_crossing.h"
#include "dsp/edge_peak.h"
#include "dsp/stats.h"

/* A level that moves by more than this share of the step, while it is read, has not settled. */
#define MAX_DRIFT_SHARE 0.05
/* A settling tail has about this share of its drift still to go. */
#define TAIL_SHARE 0.5
#define MAX_UNLIT_S 0.002
/* What bridging an unlit stretch can be wrong by, as a share of its length. */
#define FITTED_BRIDGE_SHARE 0.125
#define STRAIGHT_BRIDGE_SHARE 0.5
/* The method's error on noise-free exponential and S-shaped edges. */
#define BIAS_SHARE 0.003
#define FITTED_BIAS_SAMPLES 0.05
#define STRAIGHT_BIAS_SAMPLES 0.1
/* An edge this short could be any amount shorter. */
#define UNRESOLVED_SAMPLES 2
#define MIN_REPEATS_FOR_SCATTER 5
#define NORMAL_COVERAGE 2.0

#define ZONE_MARGIN_SAMPLES 6
#define GUIDE_SMOOTHING_SHARE 0.08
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

static void pool(struct pooled *pooled)
{
    edge_curve_pool(&pooled->curve, pooled->sweeps, pooled->count);
    for (size_t side = 0; side < 2; side++) {
        pooled->plateaus[side] = plateau_survey(&pooled->curve, mean_plateau(pooled, side));
    }
    pooled->has_crossings = crossings_find(&pooled->curve, pooled->plateaus, &pooled->crossings);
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
    const double margin_s = duration_s + ZONE_MARGIN_SAMPLES * pooled->curve.sample_s;
    const struct interval zone = {rough->low.time_s - margin_s, rough->high.time_s + margin_s};
    const double smoothing_s = fmax(rough->smoothing_s, GUIDE_SMOOTHING_SHARE * duration_s);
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

static double crossing_bias_s(const struct crossing *crossing, const struct plateau *nearer)
{
    const bool fitted = crossing->is_fitted;
    return TAIL_SHARE * fabs(nearer->drift) / crossing->slope +
           crossing->unlit_s * (fitted ? FITTED_BRIDGE_SHARE : STRAIGHT_BRIDGE_SHARE) +
           nearer->sample_s * (fitted ? FITTED_BIAS_SAMPLES : STRAIGHT_BIAS_SAMPLES);
}

static void time_edge(const struct pooled *pooled, struct edge_figures *figures)
{
    const struct crossing *low = &pooled->crossings.low;
    const struct crossing *high = &pooled->crossings.high;
    const double duration_s = crossings_duration_s(&pooled->crossings);
    const double noise_s = NORMAL_COVERAGE * sqrt(noise_variance(low, &pooled->plateaus[0]) +
                                                  noise_variance(high, &pooled->plateaus[1]));
    figures->bias_s = BIAS_SHARE * duration_s + crossing_bias_s(low, &pooled->plateaus[0]) +
                      crossing_bias_s(high, &pooled->plateaus[1]);
    if (duration_s <= UNRESOLVED_SAMPLES * pooled->curve.sample_s) {
        figures->bias_s = fmax(figures->bias_s, duration_s);
    }
    figures->duration_s =
        (struct figure){duration_s, hypot(fmax(noise_s, scatter_u95_s(pooled)), figures->bias_s)};
}

static enum edge_outcome outcome_of(const struct pooled *pooled)
{
    if (!pooled->has_crossings || fabs(pooled->plateaus[0].drift) > MAX_DRIFT_SHARE ||
        fabs(pooled->plateaus[1].drift) > MAX_DRIFT_SHARE) {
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
    crossings_refine(&pooled->curve, pooled->plateaus, &pooled->crossings);
    time_edge(pooled, figures);
    const struct edge_peak peak =
        edge_peak_find(&pooled->curve, &pooled->plateaus[1], pooled->crossings.high.time_s);
    figures->overshoot = peak.excess;
    return draw_measured(pooled, peak, picture, error);
}

bool edge_measure(struct sweep *sweeps, size_t count, struct edge_figures *figures,
                  struct edge_picture *picture, struct error *error)
{
    struct pooled pooled = {.sweeps = sweeps, .count = count};
    const bool is_done =
        align_and_pool(&pooled, error) && read_figures(&pooled, figures, picture, error);
    edge_curve_free(&pooled.curve);
    return is_done;
}
