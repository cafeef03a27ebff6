#include "dsp/edge_crossing.h"

#include <gsl/gsl_linalg.h>
#include <math.h>

#define LOW_SHARE 0.1 /* CTS 7.4 */
#define HIGH_SHARE 0.9
/* The first crossing is sought from where the curve was last this close to its start. */
#define RESTING_SHARE 0.02

/* Smoothing stops when the noise is this small a share of the step, or at this share of the edge.
 */
#define QUIET_SHARE 0.01
#define MAX_SMOOTHING_SHARE 0.15

/* The dim flanks of PWM pulses are where a real sensor departs most from the model. A point with
 * less than this share of the usual weight is not allowed to decide a crossing. */
#define MIN_WEIGHT_SHARE 0.35

struct reach {
    /* How far a parabola reaches in level, at the slope of the crossing. That keeps it clear of the
     * corners at the onset and at an overdriven peak. */
    double before;
    double after;
    /* As multiples of the edge's mean slope. A steeper crossing is leftover ripple. */
    double usual_slope;
    double steepest;
};

static const struct reach LOW_REACH = {0.075, 0.2, 1, 3};
static const struct reach HIGH_REACH = {0.09, 0.09, 0.4, 1};

#define MAX_REACH_OF_EDGE 0.5
/* It is narrowed, down to a third, while noise moves the time by less than this share. */
#define PRECISE_SHARE 0.0015
#define MIN_REACH_SHARE 0.33
#define MIN_POINTS_EACH_SIDE 2
#define FIT_ROUNDS 4

/* A curve is in stairs if it leaves a parabola by this share of the step (RMS), over and above
 * this multiple of the noise's variance. */
#define STAIR_SHARE 0.005
#define STAIR_NOISE_RATIO 2.0
/* A stair this near to a crossing's level could be on either side of it. */
#define TREAD_SHARE 0.002
#define TREAD_SIGMAS 2.5

/* Shot noise makes the variance grow in step with the light. */
static double noise_at(const struct plateau plateaus[2], double share, double width_s)
{
    return (1 - share) * plateau_noise(&plateaus[0], width_s) +
           share * plateau_noise(&plateaus[1], width_s);
}

static double unlit_s(const struct edge_curve *curve, double time_s)
{
    size_t early = edge_curve_bin(curve, time_s);
    size_t late = early;
    while (early > 0 && edge_curve_smooth(curve, early, 0).weight == 0) {
        early--;
    }
    while (late + 1 < curve->count && edge_curve_smooth(curve, late, 0).weight == 0) {
        late++;
    }
    /* One repeat leaves a sample's spacing empty anyway. */
    return fmax((double)(late - early) * curve->bin_s - 1.5 * curve->sample_s, 0);
}

static struct crossing between(struct edge_point early, struct edge_point late, double share,
                               double noise)
{
    const double slope = (late.value - early.value) / (late.time_s - early.time_s);
    return (struct crossing){
        .share = share,
        .time_s = early.time_s + (share - early.value) / slope,
        .slope = slope,
        .window = {early.time_s, late.time_s},
        .deviation_s = sqrt(noise / fmin(early.weight, late.weight)) / slope,
    };
}

struct search {
    const struct edge_curve *curve;
    const struct plateau *plateaus;
    struct stretch bins;
    size_t reach;
};

static double search_width_s(const struct search *search)
{
    return (double)(2 * search->reach + 1) * search->curve->bin_s;
}

static struct edge_point point_at(const struct search *search, size_t bin)
{
    const struct plateau *settled = &search->plateaus[1];
    const struct edge_point point = edge_curve_smooth(search->curve, bin, search->reach);
    const double least = MIN_WEIGHT_SHARE * settled->weight_per_s * search_width_s(search);
    return settled->pulse_s > 0 && point.weight < least ? (struct edge_point){0, NAN, NAN} : point;
}

static bool first_crossing(const struct search *search, double share, struct crossing *crossing)
{
    const double width_s = search_width_s(search);

    struct edge_point previous = {0};
    for (size_t bin = search->bins.begin; bin < search->bins.end; bin++) {
        const struct edge_point point = point_at(search, bin);
        if (point.value >= share && previous.weight > 0 && point.time_s > previous.time_s) {
            *crossing = between(previous, point, share, noise_at(search->plateaus, share, width_s));
            crossing->unlit_s = unlit_s(search->curve, crossing->time_s);
            return true;
        }
        previous = point.value < share ? point : previous;
    }
    return false;
}

static struct search start_search(const struct edge_curve *curve, const struct plateau plateaus[2],
                                  const struct crossings *crossings)
{
    struct search search = {
        .curve = curve,
        .plateaus = plateaus,
        .bins = {edge_curve_bin(curve, 0), edge_curve_bin(curve, plateaus[1].interval.from_s)},
        .reach = edge_curve_bins(curve, crossings->smoothing_s) / 2,
    };
    while (search.bins.begin > 0 &&
           !(point_at(&search, search.bins.begin).value <= RESTING_SHARE)) {
        search.bins.begin--;
    }
    return search;
}

static bool find_smoothed(const struct edge_curve *curve, const struct plateau plateaus[2],
                          struct crossings *crossings)
{
    const struct search search = start_search(curve, plateaus, crossings);
    return first_crossing(&search, LOW_SHARE, &crossings->low) &&
           first_crossing(&search, HIGH_SHARE, &crossings->high) &&
           crossings->low.time_s >= plateaus[0].interval.to_s;
}

bool crossings_find(const struct edge_curve *curve, const struct plateau plateaus[2], double from_s,
                    struct crossings *crossings)
{
    crossings->smoothing_s = fmax(plateau_quiet_width_s(plateaus, QUIET_SHARE), from_s);
    while (find_smoothed(curve, plateaus, crossings)) {
        if (crossings->smoothing_s <= curve->bin_s ||
            crossings->smoothing_s <= MAX_SMOOTHING_SHARE * crossings_duration_s(crossings)) {
            return true;
        }
        crossings->smoothing_s /= 2;
    }
    return false;
}

struct parabola {
    double terms[3]; /* In powers of the time from the crossing, over the window's length. */
    double leverage; /* The variance of terms[0], for noise of 1 at a weight of 1. */
};

static bool fit_parabola(const struct edge_curve *curve, struct interval window, double time_s,
                         struct parabola *parabola)
{
    double normal[3][3] = {{0}};
    double right[3] = {0};
    size_t points[2] = {0};
    const size_t last = edge_curve_bin(curve, window.to_s);
    for (size_t bin = edge_curve_bin(curve, window.from_s); bin <= last; bin++) {
        const struct edge_point point = edge_curve_smooth(curve, bin, 0);
        if (point.time_s >= window.from_s && point.time_s <= window.to_s) {
            const double x = (point.time_s - time_s) / (window.to_s - window.from_s);
            const double powers[3] = {1, x, x * x};
            for (size_t i = 0; i < 9; i++) {
                normal[i / 3][i % 3] += point.weight * powers[i / 3] * powers[i % 3];
            }
            for (size_t i = 0; i < 3; i++) {
                right[i] += point.weight * powers[i] * point.value;
            }
            points[x > 0]++;
        }
    }
    gsl_matrix_view matrix = gsl_matrix_view_array(&normal[0][0], 3, 3);
    if (points[0] < MIN_POINTS_EACH_SIDE || points[1] < MIN_POINTS_EACH_SIDE ||
        gsl_linalg_cholesky_decomp1(&matrix.matrix) != GSL_SUCCESS ||
        gsl_linalg_cholesky_invert(&matrix.matrix) != GSL_SUCCESS) {
        return false;
    }
    for (size_t i = 0; i < 3; i++) {
        parabola->terms[i] =
            normal[i][0] * right[0] + normal[i][1] * right[1] + normal[i][2] * right[2];
    }
    parabola->leverage = normal[0][0];
    return true;
}

/* Leaves `crossing` as it is unless a parabola over `window` rises through its share there. */
static bool refit(const struct edge_curve *curve, const struct plateau plateaus[2],
                  struct interval window, struct crossing *crossing)
{
    struct parabola parabola;
    if (!fit_parabola(curve, window, crossing->time_s, &parabola)) {
        return false;
    }
    const double *terms = parabola.terms;
    const double length_s = window.to_s - window.from_s;
    const double lack = crossing->share - terms[0];
    const double root = sqrt(terms[1] * terms[1] + 4 * terms[2] * lack);
    const double time_s = crossing->time_s + length_s * 2 * lack / (terms[1] + root);
    if (!(root > 0 && time_s >= window.from_s && time_s <= window.to_s)) {
        return false;
    }
    crossing->time_s = time_s;
    crossing->slope = root / length_s;
    crossing->bend = terms[2] / (length_s * length_s);
    crossing->window = window;
    crossing->deviation_s =
        sqrt(noise_at(plateaus, crossing->share, length_s / 2) * parabola.leverage) /
        crossing->slope;
    crossing->is_fitted = true;
    return true;
}

/* `reach_s` is the time for a whole step at the crossing's slope, or a share of that. */
static struct interval window_at(const struct crossing *crossing, const struct reach *reach,
                                 double reach_s, double duration_s)
{
    const double limit_s = MAX_REACH_OF_EDGE * duration_s;
    return (struct interval){crossing->time_s - fmin(reach->before * reach_s, limit_s),
                             crossing->time_s + fmin(reach->after * reach_s, limit_s)};
}

static void refine(const struct edge_curve *curve, const struct plateau plateaus[2],
                   double duration_s, const struct reach *reach, struct crossing *crossing)
{
    /* The slope between two neighbouring points is too noisy to start from. */
    const double mean_slope = (HIGH_SHARE - LOW_SHARE) / duration_s;
    const double steepest = reach->steepest * mean_slope;
    double slope = reach->usual_slope * mean_slope;
    struct crossing fitted = *crossing;
    int round = 0;
    while (round < FIT_ROUNDS &&
           refit(curve, plateaus, window_at(&fitted, reach, 1 / slope, duration_s), &fitted)) {
        slope = fmin(fitted.slope, steepest);
        round++;
    }
    /* If the window ran out of points on its way to the right size, the fits were of no use. */
    if (round == FIT_ROUNDS) {
        const double excess = fitted.deviation_s / (PRECISE_SHARE * duration_s);
        const double share = fmin(fmax(excess * excess, MIN_REACH_SHARE), 1);
        refit(curve, plateaus, window_at(&fitted, reach, share / slope, duration_s), &fitted);
        *crossing = fitted;
    }
    crossing->deviation_s *= fmax(crossing->slope / steepest, 1);
    crossing->unlit_s = unlit_s(curve, crossing->time_s);
}

void crossings_refine(const struct edge_curve *curve, const struct plateau plateaus[2],
                      struct crossings *crossings)
{
    const double duration_s = crossings_duration_s(crossings);
    struct crossings refined = *crossings;
    refine(curve, plateaus, duration_s, &LOW_REACH, &refined.low);
    refine(curve, plateaus, duration_s, &HIGH_REACH, &refined.high);
    if (crossings_duration_s(&refined) > 0) {
        *crossings = refined;
    }
}

/* Over the widest window of a fit, since a narrow one may lie along a single stair. */
static bool leaves_parabola(const struct search *search, const struct crossing *found,
                            const struct reach *reach, double duration_s)
{
    const double slope = reach->usual_slope * (HIGH_SHARE - LOW_SHARE) / duration_s;
    const struct interval window = window_at(found, reach, 1 / slope, duration_s);
    struct parabola fit;
    if (!fit_parabola(search->curve, window, found->time_s, &fit)) {
        return true;
    }
    const double noise = noise_at(search->plateaus, found->share, search_width_s(search));
    const size_t last = edge_curve_bin(search->curve, window.to_s);
    double excess = 0;
    for (size_t bin = edge_curve_bin(search->curve, window.from_s); bin <= last; bin++) {
        const struct edge_point point = point_at(search, bin);
        const double x = (point.time_s - found->time_s) / (window.to_s - window.from_s);
        const double off = point.value - fit.terms[0] - x * (fit.terms[1] + x * fit.terms[2]);
        if (point.weight > 0) {
            excess +=
                point.weight * (off * off - STAIR_SHARE * STAIR_SHARE) - STAIR_NOISE_RATIO * noise;
        }
    }
    return excess > 0;
}

static double tread_s(const struct search *search, const struct crossing *found)
{
    const double width_s = search_width_s(search);
    const double variance = noise_at(search->plateaus, found->share, width_s) /
                            (search->plateaus[1].weight_per_s * width_s);
    const double doubt = TREAD_SHARE + TREAD_SIGMAS * sqrt(variance);
    struct crossing early = *found;
    struct crossing late = *found;
    first_crossing(search, found->share - doubt, &early);
    first_crossing(search, found->share + doubt, &late);
    /* Smoothing spreads a riser to both sides. */
    return fmax(found->time_s - early.time_s, late.time_s - found->time_s) +
           (double)search->reach * search->curve->bin_s;
}

static void keep_stair(const struct search *search, const struct crossing *found,
                       const struct reach *reach, double duration_s, struct crossing *refined)
{
    if (!refined->is_fitted || leaves_parabola(search, found, reach, duration_s)) {
        *refined = *found;
        refined->tread_s = tread_s(search, found);
    }
}

void crossings_refine_stairs(const struct edge_curve *curve, const struct plateau plateaus[2],
                             struct crossings *crossings)
{
    const struct crossings found = *crossings;
    const struct search search = start_search(curve, plateaus, &found);
    crossings_refine(curve, plateaus, crossings);
    keep_stair(&search, &found.low, &LOW_REACH, crossings_duration_s(&found), &crossings->low);
    keep_stair(&search, &found.high, &HIGH_REACH, crossings_duration_s(&found), &crossings->high);
}
