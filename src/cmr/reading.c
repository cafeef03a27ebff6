#include "cmr/reading.h"

#include <stdlib.h>

#include "cmr/smoothing.h"
#include "dsp/stats.h"

#define REPLICAS 24
/* The replicas share one plateau's worth of noise, so they are not all independent. */
#define DEGREES_OF_FREEDOM 12
/* What sampling in time and space leaves, at 95 %, on simulated recordings without noise. */
#define WIDTH_FLOOR_SHARE 0.008
#define KNEE_FLOOR_SHARE 0.015
#define OVERSHOOT_FLOOR_PERCENT 0.3
/* Where in a frame's exposure a pixel switched is unknown, which moves a sharp knee. */
#define KNEE_DOUBT_FRAMES 0.4
/* On simulated panels with a second, slow time constant, widths are out by up to this many times
 * the share of the step that the tail hides. */
#define TAIL_LEVERAGE 2.0

struct workspace {
    struct cmr_smoothing smoothing;
    struct cmr_profile smooth, replica, smooth_replica;
    float *light;
};

/* Sums of squared departures from the measured figures. */
struct scatter {
    double bew_10_90, bew_m, bew_e, overshoot;
    size_t count;
};

static bool read_profile(const struct cmr_seen_edge *edge, const struct cmr_profile *profile,
                         const struct cmr_smoothing *smoothing, struct cmr_profile *smooth,
                         struct cmr_figures *figures)
{
    cmr_smooth(profile, &edge->plateaus, smoothing, smooth);
    if (!cmr_profile_figures(smooth, edge->vres, edge->speed_px_per_s, figures)) {
        return false;
    }
    figures->overshoot_percent.value =
        cmr_smooth_overshoot_percent(profile, &edge->plateaus, smoothing);
    return true;
}

/* Lays a plateau's own departures from `level` over a stretch of the smooth profile, from another
 * starting place for each replica. Real noise is not white: ripple and uneven pixels come too. */
static void add_noise(const double *plateau, size_t length, double level, size_t replica,
                      double *levels, size_t count)
{
    const double sign = replica % 2 ? -1 : 1;
    size_t at = (2 * replica + 1) * length / ((size_t)2 * REPLICAS);
    for (size_t i = 0; i < count; i++) {
        levels[i] += sign * (plateau[at] - level);
        at = at + 1 < length ? at + 1 : 0;
    }
}

static bool read_replica(const struct cmr_seen_edge *edge, struct workspace *work, size_t replica,
                         struct cmr_figures *figures)
{
    const struct cmr_plateaus *plateaus = &edge->plateaus;
    const size_t count = edge->profile->count, middle = (size_t)plateaus->middle;
    double *levels = work->replica.level;
    for (size_t i = 0; i < count; i++) {
        levels[i] = work->smooth.level[i];
    }
    add_noise(edge->profile->level, plateaus->ahead_end, 0, replica, levels, middle);
    add_noise(edge->profile->level + plateaus->behind_start, count - plateaus->behind_start, 1,
              replica * 7 % REPLICAS, levels + middle, count - middle);

    struct cmr_shading shading = edge->shading;
    for (size_t i = 0; i < count; i++) {
        work->light[i] = (float)(shading.ahead + levels[i] * (shading.behind - shading.ahead));
    }
    return cmr_normalise(work->light, plateaus, &shading, &work->replica) &&
           read_profile(edge, &work->replica, &work->smoothing, &work->smooth_replica, figures);
}

static double squared_difference(struct figure a, struct figure b)
{
    return (a.value - b.value) * (a.value - b.value);
}

/* Departures are taken from the profile that the replicas are made of, so they hold the bias of
 * the smoothing as well as the scatter. */
static struct scatter scatter_of_replicas(const struct cmr_seen_edge *edge, struct workspace *work)
{
    struct scatter scatter = {0};
    struct cmr_figures truth, got;
    cmr_profile_figures(&work->smooth, edge->vres, edge->speed_px_per_s, &truth);
    for (size_t replica = 0; replica < REPLICAS; replica++) {
        if (read_replica(edge, work, replica, &got)) {
            scatter.bew_10_90 += squared_difference(got.bew_10_90_px, truth.bew_10_90_px);
            scatter.bew_m += squared_difference(got.bew_m_px, truth.bew_m_px);
            scatter.bew_e += squared_difference(got.bew_e_px, truth.bew_e_px);
            scatter.overshoot += squared_difference(got.overshoot_percent, truth.overshoot_percent);
            scatter.count++;
        }
    }
    return scatter;
}

static void set_u95(struct figure *figure, double squares, size_t count, double least)
{
    figure->u95 = hypot(stats_coverage_factor(DEGREES_OF_FREEDOM) * sqrt(squares / count), least);
}

static void add_uncertainties(const struct cmr_seen_edge *edge, struct workspace *work,
                              struct cmr_figures *figures)
{
    const struct scatter scatter = scatter_of_replicas(edge, work);
    const double doubt = hypot(edge->scale_doubt, TAIL_LEVERAGE * edge->tail_share);
    const double timing = KNEE_DOUBT_FRAMES * edge->frame_px / figures->bew_m_px.value;
    const double width_share = hypot(WIDTH_FLOOR_SHARE, doubt);
    const double knee_share = hypot(hypot(KNEE_FLOOR_SHARE, timing), doubt);
    set_u95(&figures->bew_10_90_px, scatter.bew_10_90, scatter.count,
            width_share * figures->bew_10_90_px.value);
    set_u95(&figures->bew_m_px, scatter.bew_m, scatter.count, knee_share * figures->bew_m_px.value);
    set_u95(&figures->bew_e_px, scatter.bew_e, scatter.count, knee_share * figures->bew_e_px.value);
    set_u95(&figures->overshoot_percent, scatter.overshoot, scatter.count,
            hypot(OVERSHOOT_FLOOR_PERCENT, 100 * edge->tail_share));
    /* CMR + 100 is inversely proportional to the width. */
    figures->cmr.u95 = (figures->cmr.value + 100) * figures->bew_e_px.u95 / figures->bew_e_px.value;
}

static bool create_like(const struct cmr_profile *model, struct cmr_profile *profile,
                        struct error *error)
{
    return cmr_profile_create(profile, model->count, model->first_px, model->step_px, error);
}

bool cmr_read_edge(const struct cmr_seen_edge *edge, struct cmr_figures *figures,
                   struct error *error)
{
    struct workspace work = {.light = malloc(edge->profile->count * sizeof *work.light)};
    const bool ok = (work.light || FAIL_MEMORY(error)) &&
                    create_like(edge->profile, &work.smooth, error) &&
                    create_like(edge->profile, &work.replica, error) &&
                    create_like(edge->profile, &work.smooth_replica, error);
    if (ok) {
        work.smoothing =
            cmr_choose_smoothing(edge->profile, &edge->plateaus, edge->vres, &work.smooth);
        if (read_profile(edge, edge->profile, &work.smoothing, &work.smooth, figures)) {
            add_uncertainties(edge, &work, figures);
        }
    }
    free(work.light);
    cmr_profile_free(&work.smooth);
    cmr_profile_free(&work.replica);
    cmr_profile_free(&work.smooth_replica);
    return ok;
}
