#include "cmr/profile.h"

#include <gsl/gsl_statistics_double.h>
#include <stdlib.h>

#include "standards/clearmr.h"

/* Provisional: the slides do not say how knees are found. Ours are the points farthest from a line
 * through the middle that rises by half the step over a tenth of the viewed pixels. */
#define KNEE_LINE_RISE_PER_VIEW 5.0
/* A knee is looked for at this many places between two samples. */
#define KNEE_SUBSTEPS 32
#define STRAIGHTNESS_POINTS 128
/* MPRT extends the 10-90 % time along a straight line to the whole step. */
#define TIMED_SHARE 0.8

struct cmr_figures cmr_figures_unknown(void)
{
    return (struct cmr_figures){.bew_10_90_px = FIGURE_UNKNOWN,
                                .bew_m_px = FIGURE_UNKNOWN,
                                .bew_e_px = FIGURE_UNKNOWN,
                                .cmr = FIGURE_UNKNOWN,
                                .overshoot_percent = FIGURE_UNKNOWN,
                                .c_m = NAN,
                                .r2 = NAN,
                                .mprt_ms = NAN,
                                .bet_ms = NAN,
                                .knee_px = {NAN, NAN},
                                .knee_level = {NAN, NAN},
                                .marks_10_90_px = {NAN, NAN},
                                .middle_px = NAN};
}

static double clip(double level)
{
    return level < 0 ? 0 : level > 1 ? 1 : level;
}

double cmr_profile_clipped_at(const struct cmr_profile *profile, double index)
{
    const size_t last = profile->count - 1;
    if (index <= 0 || index >= last) {
        return clip(profile->level[index <= 0 ? 0 : last]);
    }
    const size_t at = (size_t)index;
    const double t = index - at;
    const double a = profile->level[at > 0 ? at - 1 : 0], b = profile->level[at];
    const double c = profile->level[at + 1], d = profile->level[at + 1 < last ? at + 2 : last];
    return clip(b + t / 2 * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))));
}

double cmr_profile_crossing(const struct cmr_profile *profile, size_t from, double level)
{
    const double *levels = profile->level;
    size_t above = from;
    while (above < profile->count && !(levels[above] >= level)) {
        above++;
    }
    while (above > 0 && above < profile->count && levels[above - 1] >= level) {
        above--;
    }
    if (above == 0 || above >= profile->count) {
        return NAN;
    }
    return above - (levels[above] - level) / (levels[above] - levels[above - 1]);
}

/* `side` is -1 for the toe and 1 for the shoulder; `rise` is the line's, for each sample. */
static double find_knee(const struct cmr_profile *profile, double middle, double rise, int side)
{
    double coarse = middle, farthest = -INFINITY;
    for (ptrdiff_t i = (ptrdiff_t)middle; i >= 0 && (size_t)i < profile->count; i += side) {
        const double distance = side * (clip(profile->level[i]) - rise * i);
        if (distance > farthest) {
            farthest = distance;
            coarse = i;
        }
    }
    double knee = coarse;
    for (int step = -KNEE_SUBSTEPS; step <= KNEE_SUBSTEPS; step++) {
        const double at = fmin(fmax(coarse + (double)step / KNEE_SUBSTEPS, 0), profile->count - 1);
        const double distance = side * (cmr_profile_clipped_at(profile, at) - rise * at);
        if (distance > farthest) {
            farthest = distance;
            knee = at;
        }
    }
    return knee;
}

static double straightness(const struct cmr_profile *profile, double toe, double shoulder)
{
    double place[STRAIGHTNESS_POINTS], level[STRAIGHTNESS_POINTS];
    for (size_t i = 0; i < STRAIGHTNESS_POINTS; i++) {
        place[i] = toe + (shoulder - toe) * (i + 0.5) / STRAIGHTNESS_POINTS;
        level[i] = cmr_profile_clipped_at(profile, place[i]);
    }
    const double r = gsl_stats_correlation(place, 1, level, 1, STRAIGHTNESS_POINTS);
    return r * r;
}

static void measure_knees(const struct cmr_profile *profile, double middle, unsigned vres,
                          struct cmr_figures *figures)
{
    const double rise = KNEE_LINE_RISE_PER_VIEW * profile->step_px / clearmr_viewed_px(vres);
    const double knees[2] = {find_knee(profile, middle, rise, -1),
                             find_knee(profile, middle, rise, 1)};
    for (size_t i = 0; i < 2; i++) {
        figures->knee_px[i] = cmr_profile_place_px(profile, knees[i]);
        figures->knee_level[i] = cmr_profile_clipped_at(profile, knees[i]);
    }
    figures->bew_m_px.value = figures->knee_px[1] - figures->knee_px[0];
    figures->c_m = figures->knee_level[1] - figures->knee_level[0];
    figures->r2 = straightness(profile, knees[0], knees[1]);
    /* Provisional too: the slides say only that C_m and r2 correct the width. */
    figures->bew_e_px.value = figures->bew_m_px.value / (figures->c_m * figures->r2);
    figures->cmr.value = clearmr_cmr_of_width(figures->bew_e_px.value, vres);
}

bool cmr_profile_figures(const struct cmr_profile *profile, unsigned vres, double speed_px_per_s,
                         struct cmr_figures *figures)
{
    *figures = cmr_figures_unknown();
    const double middle = cmr_profile_crossing(profile, 0, 0.5);
    if (isnan(middle)) {
        return false;
    }
    const double at_10 = cmr_profile_crossing(profile, (size_t)middle, 0.1);
    const double at_90 = cmr_profile_crossing(profile, (size_t)middle, 0.9);
    if (isnan(at_10) || isnan(at_90)) {
        return false;
    }
    figures->middle_px = cmr_profile_place_px(profile, middle);
    figures->marks_10_90_px[0] = cmr_profile_place_px(profile, at_10);
    figures->marks_10_90_px[1] = cmr_profile_place_px(profile, at_90);
    figures->bew_10_90_px.value = (at_90 - at_10) * profile->step_px;
    figures->bet_ms = 1000 * figures->bew_10_90_px.value / speed_px_per_s;
    figures->mprt_ms = figures->bet_ms / TIMED_SHARE;
    figures->overshoot_percent.value =
        100 * fmax(gsl_stats_max(profile->level, 1, profile->count) - 1, 0);
    measure_knees(profile, middle, vres, figures);
    return true;
}

bool cmr_profile_create(struct cmr_profile *profile, size_t count, double first_px, double step_px,
                        struct error *error)
{
    double *level = calloc(count, sizeof *level);
    *profile = (struct cmr_profile){level, level ? count : 0, first_px, step_px};
    return level || FAIL_MEMORY(error);
}

void cmr_profile_free(struct cmr_profile *profile)
{
    free(profile->level);
    *profile = (struct cmr_profile){0};
}
