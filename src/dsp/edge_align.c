#include "dsp/edge_align.h"

#include <math.h>
#include <stdlib.h>

#include "dsp/edge_guide.h"

#define MAX_ROUNDS 60
/* As shares of the zone's length. With parts unlit the sweeps hold each other only where they
 * overlap, and small shifts go on adding up. */
#define SETTLED_SHIFT_SHARE 5e-4
#define SETTLED_SHIFT_SHARE_UNLIT 2e-5
#define TRIALS_EACH_WAY 40
#define MIN_UNLIT_SAMPLES 2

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
    const bool is_unlit = last - first >= MIN_UNLIT_SAMPLES;
    sweep->unlit_s = is_unlit ? (double)(last - first) * sweep->step_s : 0;
    sweep->unseen_share =
        is_unlit ? fmin(0.5 - sweep->value[first - 1], sweep->value[last] - 0.5) : 0;
}

static int compare_unseen(const void *a, const void *b)
{
    const struct sweep *left = a;
    const struct sweep *right = b;
    if (left->unseen_share != right->unseen_share) {
        return left->unseen_share > right->unseen_share ? 1 : -1;
    }
    return (left->cut.before.begin > right->cut.before.begin) -
           (left->cut.before.begin < right->cut.before.begin);
}

static void place_by_trial(struct sweep *sweep, const struct edge_guide *guide,
                           struct interval zone)
{
    const struct stretch values = sweep_span(sweep, zone.from_s, zone.to_s);
    const double noise = sweep_noise(sweep);
    double best_s = 0;
    double least = edge_guide_misfit(guide, sweep, values, 0, noise);
    for (int trial = -TRIALS_EACH_WAY; trial <= TRIALS_EACH_WAY; trial++) {
        const double lag_s = sweep->unlit_s * trial / TRIALS_EACH_WAY;
        const double misfit = edge_guide_misfit(guide, sweep, values, lag_s, noise);
        if (misfit < least) {
            least = misfit;
            best_s = lag_s;
        }
    }
    sweep->edge_s += best_s;
}

/* A sweep whose middle fell in the dark may be too far out for small steps to bring it in. So the
 * curve is built outwards: each such sweep is tried against those that saw more of the middle. */
static void place_unlit(struct sweep *sweeps, size_t count, struct edge_guide *guide,
                        struct interval zone)
{
    qsort(sweeps, count, sizeof *sweeps, compare_unseen);
    for (size_t i = 1; i < count; i++) {
        if (sweeps[i].unlit_s > 0) {
            edge_guide_fill(guide, sweeps, i);
            place_by_trial(&sweeps[i], guide, zone);
        }
    }
}

/* Returns the deviation of the shifts. Their mean is taken out, or all would creep together. */
static double shift_all(struct sweep *sweeps, size_t count, const struct edge_guide *guide)
{
    double mean_s = 0;
    double squares = 0;
    for (size_t i = 0; i < count; i++) {
        const double shift_s = edge_guide_lag_s(guide, &sweeps[i]);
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
    double unlit_s = 0;
    for (size_t i = 0; i < count; i++) {
        unlit_s = fmax(unlit_s, sweeps[i].unlit_s);
    }
    zone = (struct interval){zone.from_s - 2 * unlit_s, zone.to_s + 2 * unlit_s};
    struct edge_guide guide;
    if (!edge_guide_create(&guide, zone, sweeps[0].step_s, smoothing_s, error)) {
        return false;
    }
    if (unlit_s > 0) {
        place_unlit(sweeps, count, &guide, zone);
    }
    const double settled_s =
        (unlit_s > 0 ? SETTLED_SHIFT_SHARE_UNLIT : SETTLED_SHIFT_SHARE) * (zone.to_s - zone.from_s);
    for (int round = 0; round < MAX_ROUNDS; round++) {
        edge_guide_fill(&guide, sweeps, count);
        if (shift_all(sweeps, count, &guide) < settled_s) {
            break;
        }
    }
    edge_guide_free(&guide);
    return true;
}
