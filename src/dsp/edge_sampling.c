#include "dsp/edge_sampling.h"

#include <math.h>

/* A fast recording is first averaged down to this rate, which resolves an LCD's edge, */
#define WORKING_RATE_HZ 10000.0
/* unless it is short enough to be quick anyway. */
#define QUICK_SAMPLES 100000.0
/* An edge of fewer values than the first is measured again with about as many as the second. */
#define RESOLVED_VALUES 10.0
#define WANTED_VALUES 25.0

#define SENSOR_LIMITED_SAMPLES 2.0

double edge_first_step_s(double duration_s)
{
    return fmin(1 / WORKING_RATE_HZ, duration_s / QUICK_SAMPLES);
}

size_t edge_box_for(const struct sweep_cut *cut, double step_s)
{
    const double longest =
        fmin((double)stretch_length(cut->before), (double)stretch_length(cut->after));
    /* A rate read from a time column may be a hair under its round value. */
    return (size_t)fmax(fmin(step_s * cut->light->rate_hz + 1e-3, longest), 1);
}

bool edge_needs_finer_step(const struct sweep *sweep, double briefest_s, double *step_s)
{
    if (sweep->box == 1 || briefest_s >= RESOLVED_VALUES * sweep->step_s) {
        return false;
    }
    *step_s = briefest_s / WANTED_VALUES;
    return true;
}

bool edge_is_sensor_limited(double duration_s, double rate_hz)
{
    return duration_s * rate_hz <= SENSOR_LIMITED_SAMPLES;
}
