#include "dsp/edge_align.h"

#include <math.h>
#include <stdlib.h>

#define MAX_ROUNDS 30
/* As shares of the zone's length. */
#define MAX_SHIFT_SHARE 0.05
#define SETTLED_SHIFT_SHARE 5e-4

void edge_align_roughly(struct sweep *sweep)
{
    double sum = 0;
    double best = 0;
    size_t first = sweep->plateau[0].end;
    size_t last = first;
    for (size_t i = sweep->plateau[0].end; i < sweep->plateau[1].begin; i++) {
        sum += sweep->weight[i] * (0.5 - sweep->value[i]);
        first = sum > best ? i + 1 : first;
        last = sum >= best ? i + 1 : last;
        best = sum > best ? sum : best;
    }
    /* They differ where the edge lies in a stretch with no light. */
    sweep->edge_s = ((double)(first + last) - 1) / 2 * sweep->step_s;
}

/* The smoothed curve at the start of each bin, and at the end of the last. */
static void fill_guide(const struct edge_curve *curve, size_t reach, double *guide)
{
    struct edge_point previous = {0};
    size_t filled = 0;
    for (size_t bin = 0; bin < curve->count; bin++) {
        const struct edge_point point = edge_curve_smooth(curve, bin, reach);
        if (point.weight == 0) {
            continue;
        }
        const bool has_slope = previous.weight > 0 && point.time_s > previous.time_s;
        const double slope =
            has_slope ? (point.value - previous.value) / (point.time_s - previous.time_s) : 0;
        for (; filled <= curve->count; filled++) {
            const double ahead_s = curve->start_s + (double)filled * curve->bin_s - point.time_s;
            if (ahead_s > 0) {
                break;
            }
            guide[filled] = point.value + slope * ahead_s;
        }
        previous = point;
    }
    for (; filled <= curve->count; filled++) {
        guide[filled] = previous.value;
    }
}

/* One Gauss-Newton step: how much later than the guide the sweep's edge is. */
static double lag_s(const struct sweep *sweep, const struct edge_curve *curve, const double *guide,
                    size_t reach)
{
    const size_t arm = reach + 1;
    const double margin_s = (double)(arm + 1) * curve->bin_s;
    const double length_s = (double)curve->count * curve->bin_s;
    const struct stretch span =
        sweep_span(sweep, curve->start_s + margin_s, curve->start_s + length_s - margin_s);
    double pull = 0;
    /* A sweep whose edge fell in the dark is held in place, as if by one sample of a ramp. */
    double stiffness = 1 / (length_s * length_s);
    for (size_t i = span.begin; i < span.end; i++) {
        const double position = (sweep_time_s(sweep, i) - curve->start_s) / curve->bin_s;
        const size_t bin = (size_t)position;
        const double expected =
            guide[bin] + (position - (double)bin) * (guide[bin + 1] - guide[bin]);
        const double slope =
            (guide[bin + 1 + arm] - guide[bin - arm]) / ((double)(2 * arm + 1) * curve->bin_s);
        pull += sweep->weight[i] * slope * (expected - sweep->value[i]);
        stiffness += sweep->weight[i] * slope * slope;
    }
    const double limit_s = MAX_SHIFT_SHARE * length_s;
    return fmax(fmin(pull / stiffness, limit_s), -limit_s);
}

/* Returns the deviation of the shifts. Their mean is taken out, or all would creep together. */
static double shift_all(struct sweep *sweeps, size_t count, const struct edge_curve *curve,
                        const double *guide, size_t reach)
{
    double mean_s = 0;
    double squares = 0;
    for (size_t i = 0; i < count; i++) {
        const double shift_s = lag_s(&sweeps[i], curve, guide, reach);
        sweeps[i].edge_s += shift_s;
        mean_s += shift_s / (double)count;
        squares += shift_s * shift_s / (double)count;
    }
    for (size_t i = 0; i < count; i++) {
        sweeps[i].edge_s -= mean_s;
    }
    return sqrt(fmax(squares - mean_s * mean_s, 0));
}

bool edge_align_finely(struct sweep *sweeps, size_t count, struct interval zone, double smoothing_s,
                       struct error *error)
{
    struct edge_curve curve;
    if (!edge_curve_create(&curve, zone, sweeps[0].step_s, error)) {
        return false;
    }
    double *guide = calloc(curve.count + 1, sizeof *guide);
    if (!guide) {
        edge_curve_free(&curve);
        return FAIL_MEMORY(error);
    }
    const size_t reach = edge_curve_bins(&curve, smoothing_s) / 2;
    const double settled_s = SETTLED_SHIFT_SHARE * (zone.to_s - zone.from_s);
    for (int round = 0; round < MAX_ROUNDS; round++) {
        edge_curve_pool(&curve, sweeps, count);
        fill_guide(&curve, reach, guide);
        if (shift_all(sweeps, count, &curve, guide, reach) < settled_s) {
            break;
        }
    }
    free(guide);
    edge_curve_free(&curve);
    return true;
}
