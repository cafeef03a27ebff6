#include "cmr/plateaus.h"

#include <gsl/gsl_linalg.h>

#include "dsp/stats.h"

/* Three 10-90 % widths past its middle, an exponential tail has under 0.1 % of the step left. */
#define TAIL_WIDTHS 3.0
/* Overdrive acts for a refresh and is seen for another; then it decays. */
#define CORONA_REFRESHES 2.0
#define CORONA_WIDTHS 2.0
/* Where the picture is too narrow for that, the plateau takes this share of the room, */
#define MIN_PLATEAU_SHARE 0.4
/* but never starts nearer to the 90 % point than this many times its distance from the middle. */
#define MIN_TAIL_SPANS 2.0
/* Ahead of the edge there is only the lens's blur to keep clear of. */
#define LEAD_PX 1.0
#define MIN_PLATEAU_PX 2.0
#define MIN_PLATEAU_SAMPLES 12
#define ROUNDS 6
/* Shading is expected to be this many times a sample's noise at most. The preference is weak: it
 * only keeps a short plateau from bending the gain wildly. */
#define SHADING_TO_NOISE 100.0
#define MIN_GAIN 0.3
/* No gray of the patterns is under a third of its partner. A darker level is the pattern's black,
 * and its counts are the camera's own black level, which the lens does not shade. */
#define BLACK_SHARE 0.25

enum {
    AHEAD,
    BEHIND,
    SLOPE,
    BEND,
    TERMS
};

struct equations {
    double matrix[TERMS][TERMS];
    double vector[TERMS];
};

static double distance(const struct cmr_plateaus *plateaus, size_t count, size_t index)
{
    return (index - plateaus->middle) * (2.0 / count);
}

/* Light = level + weight x (slope u + bend u^2), where `weight` is about the plateau's level. */
static void add_plateau(struct equations *equations, int level, double weight, const float *light,
                        size_t length, double first_u, double step_u)
{
    double powers[5] = {0}, moments[3] = {0};
    for (size_t i = 0; i < length; i++) {
        const double u = first_u + i * step_u, square = u * u;
        powers[1] += u;
        powers[2] += square;
        powers[3] += square * u;
        powers[4] += square * square;
        moments[0] += light[i];
        moments[1] += light[i] * u;
        moments[2] += light[i] * square;
    }
    powers[0] = length;
    const int terms[3] = {level, SLOPE, BEND};
    const double weights[3] = {1, weight, weight};
    for (size_t row = 0; row < 3; row++) {
        equations->vector[terms[row]] += weights[row] * moments[row];
        for (size_t column = 0; column < 3; column++) {
            equations->matrix[terms[row]][terms[column]] +=
                weights[row] * weights[column] * powers[row + column];
        }
    }
}

static double black_of(double ahead, double behind)
{
    return fmin(ahead, behind) < BLACK_SHARE * fmax(ahead, behind) ? fmin(ahead, behind) : 0;
}

static bool fit_shading(const float *light, size_t count, const struct cmr_plateaus *plateaus,
                        struct cmr_shading *shading)
{
    const size_t start = plateaus->behind_start;
    const double black = black_of(shading->ahead, shading->behind);
    const double brightest = fmax(shading->ahead, shading->behind) - black;
    if (!(brightest > 0)) {
        return false;
    }
    struct equations equations = {0};
    add_plateau(&equations, AHEAD, (shading->ahead - black) / brightest, light, plateaus->ahead_end,
                distance(plateaus, count, 0), 2.0 / count);
    add_plateau(&equations, BEHIND, (shading->behind - black) / brightest, light + start,
                count - start, distance(plateaus, count, start), 2.0 / count);
    equations.matrix[SLOPE][SLOPE] += 1 / (SHADING_TO_NOISE * SHADING_TO_NOISE);
    equations.matrix[BEND][BEND] += 1 / (SHADING_TO_NOISE * SHADING_TO_NOISE);

    gsl_matrix_view matrix = gsl_matrix_view_array(equations.matrix[0], TERMS, TERMS);
    gsl_vector_view vector = gsl_vector_view_array(equations.vector, TERMS);
    if (gsl_linalg_cholesky_decomp1(&matrix.matrix) != GSL_SUCCESS ||
        gsl_linalg_cholesky_svx(&matrix.matrix, &vector.vector) != GSL_SUCCESS) {
        return false;
    }
    const double *fit = equations.vector;
    *shading = (struct cmr_shading){fit[AHEAD], fit[BEHIND], black_of(fit[AHEAD], fit[BEHIND]),
                                    fit[SLOPE] / brightest, fit[BEND] / brightest};
    return true;
}

bool cmr_normalise(const float *light, const struct cmr_plateaus *plateaus,
                   struct cmr_shading *shading, struct cmr_profile *profile)
{
    const size_t count = profile->count, start = plateaus->behind_start;
    shading->ahead = stats_mean_of_samples(light, plateaus->ahead_end);
    shading->behind = stats_mean_of_samples(light + start, count - start);
    /* The model is a product, so the second fit starts from the levels of the first. */
    for (int round = 0; round < 2; round++) {
        if (!fit_shading(light, count, plateaus, shading) || shading->ahead == shading->behind) {
            return false;
        }
    }
    for (size_t i = 0; i < count; i++) {
        const double u = distance(plateaus, count, i);
        const double gain = 1 + u * (shading->slope + u * shading->bend);
        if (gain < MIN_GAIN) {
            return false;
        }
        const double level = shading->black + (light[i] - shading->black) / gain;
        profile->level[i] = (level - shading->ahead) / (shading->behind - shading->ahead);
    }
    return true;
}

/* From the edge's 10, 50 and 90 % points. */
static bool place_plateaus(const double marks[3], size_t count, const struct cmr_pace *pace,
                           struct cmr_plateaus *plateaus)
{
    const double middle = marks[1], width = marks[2] - marks[0];
    const double clear =
        fmax(TAIL_WIDTHS * width, CORONA_REFRESHES * pace->travel + CORONA_WIDTHS * width);
    const double afforded = (1 - MIN_PLATEAU_SHARE) * (count - middle);
    const double nearest = (1 + MIN_TAIL_SPANS) * (marks[2] - middle);
    const double behind_start = middle + fmax(fmin(clear, afforded), nearest);
    const double ahead_end = marks[0] - (middle - marks[0]) - LEAD_PX * pace->scale;
    const double least = fmax(MIN_PLATEAU_PX * pace->scale, MIN_PLATEAU_SAMPLES);
    if (!(ahead_end >= least && count - behind_start >= least)) {
        return false;
    }
    *plateaus = (struct cmr_plateaus){(size_t)ahead_end, (size_t)ceil(behind_start), middle, width};
    return true;
}

/* The plateaus depend on the edge's width, and that on the plateaus. Each round widens the edge,
 * from that of instant pixels, until its tail is left out. */
bool cmr_find_plateaus(const float *light, double guess, const struct cmr_pace *pace,
                       struct cmr_plateaus *plateaus, struct cmr_shading *shading,
                       struct cmr_profile *profile)
{
    double marks[3] = {guess - 0.4 * pace->travel, guess, guess + 0.4 * pace->travel};
    for (int round = 0; round < ROUNDS; round++) {
        if (!place_plateaus(marks, profile->count, pace, plateaus) ||
            !cmr_normalise(light, plateaus, shading, profile)) {
            return false;
        }
        marks[1] = cmr_profile_crossing(profile, (size_t)marks[1], 0.5);
        if (isnan(marks[1])) {
            return false;
        }
        marks[0] = cmr_profile_crossing(profile, (size_t)marks[1], 0.1);
        marks[2] = cmr_profile_crossing(profile, (size_t)marks[1], 0.9);
    }
    return true;
}
