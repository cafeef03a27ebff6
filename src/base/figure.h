/* A measured value with its uncertainty. What cannot be had is NAN, and null in JSON. */
#pragma once

#include <math.h>
#include <stdbool.h>

struct figure {
    double value;
    double u95; /* Half the width of the 95 % interval, in the value's unit. */
};

#define FIGURE_UNKNOWN ((struct figure){NAN, NAN})

static inline bool figure_is_known(struct figure figure)
{
    return isfinite(figure.value);
}

/* Whether `limit` lies within the uncertainty, which calls for the finding `marginal`. */
static inline bool figure_is_marginal(struct figure figure, double limit)
{
    return fabs(figure.value - limit) <= figure.u95;
}
