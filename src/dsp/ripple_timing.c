#include "dsp/ripple_timing.h"

/* How far sweeps are expected to differ. A free-running PWM oscillator wanders further, but is
 * strong enough to override this. */
#define HZ_SPREAD 0.1
/* Of a cycle over the sweep: a longer step would leave the range in which it is linear. */
#define MAX_STEP_CYCLES 0.25
#define SLIP_SIGMAS 6.0

static struct timing_terms both_sides(const struct timing *timing)
{
    const struct timing_terms *a = &timing->sides[0];
    const struct timing_terms *b = &timing->sides[1];
    return (struct timing_terms){a->pp + b->pp, a->pf + b->pf, a->ff + b->ff, a->p + b->p,
                                 a->f + b->f};
}

bool ripple_timing_allow_slip(struct timing *timings, size_t count, double variance)
{
    /* The equation for a shift of side 1's cycle, with every sweep's own terms eliminated. */
    double stiffness = 0;
    double pull = 0;
    for (size_t i = 0; i < count; i++) {
        const struct timing_terms all = both_sides(&timings[i]);
        const struct timing_terms *one = &timings[i].sides[1];
        const double ff = all.ff + variance / (HZ_SPREAD * HZ_SPREAD);
        const double determinant = all.pp * ff - all.pf * all.pf;
        if (determinant > 0) {
            const double phase = (ff * one->pp - all.pf * one->pf) / determinant;
            const double hz = (all.pp * one->pf - all.pf * one->pp) / determinant;
            stiffness += one->pp - phase * one->pp - hz * one->pf;
            pull += one->p - phase * all.p - hz * all.f;
        }
    }
    if (!(stiffness > 0 && pull * pull > SLIP_SIGMAS * SLIP_SIGMAS * variance * stiffness)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        struct timing_terms *one = &timings[i].sides[1];
        one->p -= one->pp * pull / stiffness;
        one->f -= one->pf * pull / stiffness;
    }
    return true;
}

/* What one sweep says of its frequency, with its phase left free. */
struct vote {
    double hz;
    double precision; /* 1 / the variance. */
};

static struct vote vote_of(const struct timing *timing, double hz, double variance)
{
    const struct timing_terms all = both_sides(timing);
    const double stiffness = all.ff - all.pf * all.pf / all.pp;
    if (!(stiffness > 0)) {
        return (struct vote){hz, 0};
    }
    const double limit_hz = MAX_STEP_CYCLES / timing->duration_s;
    const double step_hz = (all.f - all.pf * all.p / all.pp) / stiffness;
    return (struct vote){hz + fmax(fmin(step_hz, limit_hz), -limit_hz), stiffness / variance};
}

static double common_hz(const struct timing *timings, const struct ripple_lock *locks, size_t count,
                        double variance)
{
    double sum = 0;
    double weights = 0;
    for (size_t i = 0; i < count; i++) {
        const struct vote vote = vote_of(&timings[i], locks[i].hz, variance);
        const double weight = vote.precision / (1 + vote.precision * HZ_SPREAD * HZ_SPREAD);
        sum += weight * vote.hz;
        weights += weight;
    }
    return weights > 0 ? sum / weights : locks[0].hz;
}

double ripple_timing_apply(const struct timing *timings, struct ripple_lock *locks, size_t count,
                           double variance, double exact_hz)
{
    const double common = isnan(exact_hz) ? common_hz(timings, locks, count, variance) : exact_hz;
    const double prior = 1 / (HZ_SPREAD * HZ_SPREAD);
    double explained = 0;
    for (size_t i = 0; i < count; i++) {
        const struct timing_terms all = both_sides(&timings[i]);
        if (all.pp > 0) {
            const struct vote vote = vote_of(&timings[i], locks[i].hz, variance);
            const double step_hz =
                (vote.hz * vote.precision + common * prior) / (vote.precision + prior) -
                locks[i].hz;
            const double step_cycles = (all.p - all.pf * step_hz) / all.pp;
            locks[i].hz += step_hz;
            locks[i].cycles += step_cycles;
            explained += step_cycles * all.p + step_hz * all.f;
        }
    }
    return explained;
}
