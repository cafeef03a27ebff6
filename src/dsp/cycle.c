#include "dsp/cycle.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_linalg.h>

#include "dsp/stats.h"

/* In samples' weights: enough to tie a knot that has no samples to its neighbours, and to keep the
 * equations solvable with none at all. */
#define STIFFNESS 0.05
#define PULL_TO_ZERO 1e-6
#define KNOTS_PER_DERIVATIVE_ARM 400

static void differentiate(struct cycle *cycle)
{
    const size_t knots = cycle->knots;
    const size_t arm = 1 + knots / KNOTS_PER_DERIVATIVE_ARM;
    for (size_t i = 0; i < knots; i++) {
        const double rise =
            cycle->value[(i + 1 + arm) % knots] - cycle->value[(i + knots - arm) % knots];
        cycle->derivative[i] = rise * (double)knots / (double)(2 * arm + 1);
    }
}

bool cycle_fit_solve(struct cycle_fit *fit, struct cycle *cycle, struct error *error)
{
    const size_t knots = fit->knots;
    fit->diagonal[0] += fit->diagonal[knots];
    fit->right[0] += fit->right[knots];
    for (size_t i = 0; i < knots; i++) {
        fit->diagonal[i] += 2 * STIFFNESS + PULL_TO_ZERO;
        fit->neighbour[i] -= STIFFNESS;
    }
    const gsl_vector_view diagonal = gsl_vector_view_array(fit->diagonal, knots);
    const gsl_vector_view neighbour = gsl_vector_view_array(fit->neighbour, knots);
    const gsl_vector_view right = gsl_vector_view_array(fit->right, knots);
    gsl_vector_view value = gsl_vector_view_array(cycle->value, knots);
    /* The matrix is positive definite, so only GSL's own allocation can fail. */
    if (gsl_linalg_solve_symm_cyc_tridiag(&diagonal.vector, &neighbour.vector, &right.vector,
                                          &value.vector) != GSL_SUCCESS) {
        return FAIL_MEMORY(error);
    }
    const double mean = stats_mean(cycle->value, knots);
    for (size_t i = 0; i < knots; i++) {
        cycle->value[i] -= mean;
    }
    cycle->value[knots] = cycle->value[0];
    cycle->knots = knots;
    differentiate(cycle);
    return true;
}
