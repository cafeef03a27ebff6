#include "dsp/edge_guide.h"

#include <math.h>
#include <stdlib.h>

/* Of the zone's length. */
#define MAX_LAG_SHARE 0.05
#define SLOPE_ARM_SHARE 0.01
#define GAP_SAMPLES 2

bool edge_guide_create(struct edge_guide *guide, struct interval zone, double sample_s,
                       double smoothing_s, struct error *error)
{
    *guide = (struct edge_guide){0};
    if (!edge_curve_create(&guide->curve, zone, sample_s, error)) {
        return false;
    }
    guide->reach = edge_curve_bins(&guide->curve, smoothing_s) / 2;
    guide->values = calloc(guide->curve.count + 1, sizeof *guide->values);
    guide->gaps = calloc(guide->curve.count + 1, sizeof *guide->gaps);
    if (!guide->values || !guide->gaps) {
        edge_guide_free(guide);
        return FAIL_MEMORY(error);
    }
    return true;
}

void edge_guide_fill(struct edge_guide *guide, const struct sweep *sweeps, size_t count)
{
    const struct edge_curve *curve = &guide->curve;
    edge_curve_pool(&guide->curve, sweeps, count);
    struct edge_point previous = {0};
    size_t filled = 0;
    for (size_t bin = 0; bin < curve->count; bin++) {
        const struct edge_point point = edge_curve_smooth(curve, bin, guide->reach);
        if (point.weight == 0) {
            continue;
        }
        const bool has_slope = previous.weight > 0 && point.time_s > previous.time_s;
        const double slope =
            has_slope ? (point.value - previous.value) / (point.time_s - previous.time_s) : 0;
        const bool is_gap =
            has_slope && point.time_s - previous.time_s > GAP_SAMPLES * curve->sample_s;
        const struct guide_gap gap = {fmin(previous.value, point.value),
                                      fmax(previous.value, point.value)};
        for (; filled <= curve->count; filled++) {
            const double ahead_s = curve->start_s + (double)filled * curve->bin_s - point.time_s;
            if (ahead_s > 0) {
                break;
            }
            guide->values[filled] = point.value + slope * ahead_s;
            guide->gaps[filled] = is_gap ? gap : (struct guide_gap){0};
        }
        previous = point;
    }
    for (; filled <= curve->count; filled++) {
        guide->values[filled] = previous.value;
        guide->gaps[filled] = (struct guide_gap){0};
    }
}

/* `position` counts bins, and lies before the end of the last. */
static double value_at(const struct edge_guide *guide, double position)
{
    const long bin = (long)position;
    const double *values = guide->values + bin;
    return values[0] + (position - (double)bin) * (values[1] - values[0]);
}

static double misfit_at(const struct edge_guide *guide, double position, double value,
                        double weight, double noise)
{
    const struct guide_gap gap = guide->gaps[(long)position];
    if (gap.least == gap.greatest) {
        const double off = value - value_at(guide, position);
        return weight * off * off;
    }
    const double off = value < gap.least      ? gap.least - value
                       : value > gap.greatest ? value - gap.greatest
                                              : 0;
    return weight * off * off + noise;
}

double edge_guide_misfit(const struct edge_guide *guide, const struct sweep *sweep,
                         struct stretch values, double lag_s, double noise)
{
    const struct edge_curve *curve = &guide->curve;
    const double last = (double)curve->count - 1;
    double squares = 0;
    for (size_t i = values.begin; i < values.end; i++) {
        if (sweep->weight[i] > 0) {
            const double at = (sweep_time_s(sweep, i) - lag_s - curve->start_s) / curve->bin_s;
            squares += misfit_at(guide,
                                 at < 0      ? 0
                                 : at > last ? last
                                             : at,
                                 sweep->value[i], sweep->weight[i], noise);
        }
    }
    return squares;
}

double edge_guide_lag_s(const struct edge_guide *guide, const struct sweep *sweep)
{
    const struct edge_curve *curve = &guide->curve;
    const size_t arm =
        1 + (size_t)fmax((double)guide->reach, SLOPE_ARM_SHARE * (double)curve->count);
    const double margin_s = (double)(arm + 1) * curve->bin_s;
    const double length_s = (double)curve->count * curve->bin_s;
    const struct stretch span =
        sweep_span(sweep, curve->start_s + margin_s, curve->start_s + length_s - margin_s);
    const double per_bin = 1 / curve->bin_s;
    const double per_arms = per_bin / (double)(2 * arm + 1);
    double pull = 0;
    /* A sweep whose edge fell in the dark is held in place, as if by one sample of a ramp. */
    double stiffness = 1 / (length_s * length_s);
    for (size_t i = span.begin; i < span.end; i++) {
        const double position = (sweep_time_s(sweep, i) - curve->start_s) * per_bin;
        const size_t bin = (size_t)position;
        const double slope = (guide->values[bin + 1 + arm] - guide->values[bin - arm]) * per_arms;
        pull += sweep->weight[i] * slope * (value_at(guide, position) - sweep->value[i]);
        stiffness += sweep->weight[i] * slope * slope;
    }
    const double limit_s = MAX_LAG_SHARE * length_s;
    return fmax(fmin(pull / stiffness, limit_s), -limit_s);
}

void edge_guide_free(struct edge_guide *guide)
{
    edge_curve_free(&guide->curve);
    free(guide->values);
    free(guide->gaps);
    *guide = (struct edge_guide){0};
}
