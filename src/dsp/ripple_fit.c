#include "dsp/ripple_fit.h"

#include <complex.h>
#include <stdlib.h>

#define MAX_ROUNDS 8
/* A round that explains less than this share of the remaining variance is the last. */
#define WORTHWHILE_SHARE 0.002
/* A kink is missed by knots^-1.5 and noise is let in by knots^0.5, so the best count grows as the
 * root of the line's strength. */
#define KNOTS_PER_ROOT_STRENGTH 8
#define MIN_VALUES_PER_KNOT 4
/* A shorter plateau gives only its offset: the other terms would be confounded with that. */
#define MIN_CYCLES_FOR_TIMING 1.5
/* How far sweeps are expected to differ. Clear evidence overrides both. */
#define HZ_SPREAD 0.1
#define GAIN_SPREAD 0.03
/* The search is right to a fraction of its resolution; this is a share of that. */
#define MAX_HZ_STEP_SHARE 0.25

/* Weighted sums over one plateau, of the residual r, the cycle c, its derivative d by the phase,
 * and x, the count of values from the middle. */
struct sums {
    double weight, r, rr, xx, rx;
    double cc, rc;
    double dd, ddx, ddxx, rd, rdx;
};

/* The normal equations for a sweep's phase (p) and frequency (f). */
struct timing {
    double pp, pf, ff;
    double p, f;
};

struct fitting {
    const struct sweep *sweeps;
    size_t count;
    struct cycle *cycles;
    struct ripple_lock *locks;
    struct timing *timings;
    double squares;   /* Of this round's residuals, */
    double values;    /* how many there were, */
    double explained; /* and how much of them its corrections account for. */
};

static double middle_of(struct stretch span)
{
    return (double)(span.begin + span.end - 1) / 2;
}

static double complex fundamental(const struct sweep *sweep, size_t side, double hz)
{
    const struct stretch span = sweep->plateau[side];
    const double angle = -2 * M_PI * hz * sweep->step_s;
    const double turn[2] = {cos(angle), sin(angle)};
    double phasor[2] = {cos(angle * (double)span.begin), sin(angle * (double)span.begin)};
    double sum[2] = {0};
    for (size_t i = span.begin; i < span.end; i++) {
        const double value = sweep_taper(i - span.begin, stretch_length(span)) * sweep->weight[i] *
                             (sweep->value[i] - (double)side);
        sum[0] += value * phasor[0];
        sum[1] += value * phasor[1];
        /* Spelt out: C's complex product checks for infinities at every step. */
        const double real = phasor[0] * turn[0] - phasor[1] * turn[1];
        phasor[1] = phasor[0] * turn[1] + phasor[1] * turn[0];
        phasor[0] = real;
    }
    return sum[0] + I * sum[1];
}

static struct ripple_lock first_lock(const struct sweep *sweep, double hz)
{
    const double angle = carg(fundamental(sweep, 0, hz) + fundamental(sweep, 1, hz));
    return (struct ripple_lock){
        .hz = hz, .cycles = angle / (2 * M_PI), .offset = {0, 1}, .gain = {1, 1}};
}

static size_t knots_for(const struct fitting *fitting, double strength)
{
    double values[2] = {0};
    for (size_t i = 0; i < fitting->count; i++) {
        values[0] += (double)stretch_length(fitting->sweeps[i].plateau[0]);
        values[1] += (double)stretch_length(fitting->sweeps[i].plateau[1]);
    }
    const double knots = fmin(KNOTS_PER_ROOT_STRENGTH * sqrt(strength),
                              fmin(values[0], values[1]) / MIN_VALUES_PER_KNOT);
    return (size_t)fmin(fmax(knots, CYCLE_MIN_KNOTS), CYCLE_MAX_KNOTS);
}

static void fold_plateau(const struct sweep *sweep, const struct ripple_lock *lock, size_t side,
                         struct cycle_fit *fit)
{
    const struct stretch span = sweep->plateau[side];
    const uint32_t phase_step = ripple_phase_step(lock, sweep);
    const double slope = lock->slope[side];
    const double per_gain = 1 / lock->gain[side];
    uint32_t phase = ripple_phase(lock, sweep, span.begin);
    double level = lock->offset[side] + slope * ((double)span.begin - middle_of(span));
    for (size_t i = span.begin; i < span.end; i++) {
        cycle_fit_add(fit, phase, (sweep->value[i] - level) * per_gain, sweep->weight[i]);
        phase += phase_step;
        level += slope;
    }
}

static bool fold(const struct fitting *fitting, size_t knots, struct error *error)
{
    for (size_t side = 0; side < 2; side++) {
        struct cycle_fit fit = {.knots = knots};
        for (size_t i = 0; i < fitting->count; i++) {
            fold_plateau(&fitting->sweeps[i], &fitting->locks[i], side, &fit);
        }
        if (!cycle_fit_solve(&fit, &fitting->cycles[side], error)) {
            return false;
        }
    }
    return true;
}

static struct sums residual_sums(const struct sweep *sweep, const struct ripple_lock *lock,
                                 size_t side, const struct cycle *cycle)
{
    const struct stretch span = sweep->plateau[side];
    const uint32_t phase_step = ripple_phase_step(lock, sweep);
    const double gain = lock->gain[side];
    uint32_t phase = ripple_phase(lock, sweep, span.begin);
    double x = (double)span.begin - middle_of(span);
    struct sums sums = {0};
    for (size_t i = span.begin; i < span.end; i++) {
        const struct cycle_place place = cycle_place(cycle->knots, phase);
        const double w = sweep->weight[i];
        const double c = cycle_value(cycle, place);
        const double d = gain * (double)cycle->knots * cycle_rise(cycle, place);
        const double r = sweep->value[i] - lock->offset[side] - lock->slope[side] * x - gain * c;
        sums.weight += w;
        sums.r += w * r;
        sums.rr += w * r * r;
        sums.xx += w * x * x;
        sums.rx += w * r * x;
        sums.cc += w * c * c;
        sums.rc += w * r * c;
        sums.dd += w * d * d;
        sums.ddx += w * d * d * x;
        sums.ddxx += w * d * d * x * x;
        sums.rd += w * r * d;
        sums.rdx += w * r * d * x;
        phase += phase_step;
        x += 1;
    }
    return sums;
}

/* `middle` is the index from which the sums' x is counted. */
static void add_timing(struct timing *timing, const struct sums *sums, double middle, double step_s)
{
    timing->pp += sums->dd;
    timing->pf += step_s * (sums->ddx + middle * sums->dd);
    timing->ff += step_s * step_s * (sums->ddxx + middle * (2 * sums->ddx + middle * sums->dd));
    timing->p += sums->rd;
    timing->f += step_s * (sums->rdx + middle * sums->rd);
}

/* Over a few cycles the terms are nearly orthogonal, so each is corrected by itself. */
static void refit_plateau(struct fitting *fitting, size_t index, size_t side)
{
    const struct sweep *sweep = &fitting->sweeps[index];
    struct ripple_lock *lock = &fitting->locks[index];
    const struct stretch span = sweep->plateau[side];
    const double length = (double)stretch_length(span);
    const struct sums sums = residual_sums(sweep, lock, side, &fitting->cycles[side]);
    if (!(sums.xx > 0 && sums.rr > 0)) {
        return;
    }
    fitting->squares += sums.rr;
    fitting->values += length;
    fitting->explained += sums.r * sums.r / sums.weight;
    lock->offset[side] += sums.r / sums.weight;
    if (length * sweep->step_s * lock->hz < MIN_CYCLES_FOR_TIMING) {
        return;
    }
    const double prior = sums.rr / length / (GAIN_SPREAD * GAIN_SPREAD);
    const double gain_step = (sums.rc + prior * (1 - lock->gain[side])) / (sums.cc + prior);
    lock->gain[side] = fmax(lock->gain[side] + gain_step, GAIN_SPREAD);
    lock->slope[side] += sums.rx / sums.xx;
    fitting->explained += gain_step * gain_step * sums.cc + sums.rx * sums.rx / sums.xx;
    add_timing(&fitting->timings[index], &sums, middle_of(span), sweep->step_s);
}

/* What one sweep says of its frequency, with its phase left free. */
struct vote {
    double hz;
    double precision; /* 1 / the variance. */
};

static struct vote vote_of(const struct fitting *fitting, size_t index)
{
    const struct timing *timing = &fitting->timings[index];
    const double hz = fitting->locks[index].hz;
    const double stiffness = timing->ff - timing->pf * timing->pf / timing->pp;
    if (!(stiffness > 0)) {
        return (struct vote){hz, 0};
    }
    const struct sweep *sweep = &fitting->sweeps[index];
    const double limit_hz = MAX_HZ_STEP_SHARE / ((double)sweep->count * sweep->step_s);
    const double step_hz = (timing->f - timing->pf * timing->p / timing->pp) / stiffness;
    return (struct vote){hz + fmax(fmin(step_hz, limit_hz), -limit_hz),
                         stiffness * fitting->values / fitting->squares};
}

static double common_hz(const struct fitting *fitting)
{
    double sum = 0;
    double weights = 0;
    for (size_t i = 0; i < fitting->count; i++) {
        const struct vote vote = vote_of(fitting, i);
        const double weight = vote.precision / (1 + vote.precision * HZ_SPREAD * HZ_SPREAD);
        sum += weight * vote.hz;
        weights += weight;
    }
    return weights > 0 ? sum / weights : fitting->locks[0].hz;
}

/* A free-running PWM oscillator wanders, so a sweep may leave the common frequency. */
static void retime(struct fitting *fitting)
{
    const double common = common_hz(fitting);
    const double prior = 1 / (HZ_SPREAD * HZ_SPREAD);
    for (size_t i = 0; i < fitting->count; i++) {
        const struct timing *timing = &fitting->timings[i];
        struct ripple_lock *lock = &fitting->locks[i];
        if (timing->pp > 0) {
            const struct vote vote = vote_of(fitting, i);
            const double step_hz =
                (vote.hz * vote.precision + common * prior) / (vote.precision + prior) - lock->hz;
            const double step_cycles = (timing->p - timing->pf * step_hz) / timing->pp;
            lock->hz += step_hz;
            lock->cycles += step_cycles;
            fitting->explained += step_cycles * timing->p + step_hz * timing->f;
        }
    }
}

/* Returns whether another round is worth its time. */
static bool refit_locks(struct fitting *fitting)
{
    fitting->squares = fitting->values = fitting->explained = 0;
    for (size_t i = 0; i < fitting->count; i++) {
        fitting->timings[i] = (struct timing){0};
        refit_plateau(fitting, i, 0);
        refit_plateau(fitting, i, 1);
    }
    retime(fitting);
    /* Each term also explains one value's worth of mere noise. */
    const double terms = 8 * (double)fitting->count;
    return fitting->explained > fitting->squares * (WORTHWHILE_SHARE + terms / fitting->values);
}

bool ripple_fit(const struct sweep *sweeps, size_t count, struct ripple_line line,
                struct cycle cycles[2], struct ripple_lock *locks, struct error *error)
{
    struct fitting fitting = {.sweeps = sweeps, .count = count, .cycles = cycles, .locks = locks};
    fitting.timings = calloc(count, sizeof *fitting.timings);
    if (!fitting.timings) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < count; i++) {
        locks[i] = first_lock(&sweeps[i], line.hz);
    }
    const size_t knots = knots_for(&fitting, line.strength);
    bool is_sound = true;
    bool is_improving = true;
    for (int round = 0; round < MAX_ROUNDS && is_improving; round++) {
        is_sound = fold(&fitting, knots, error);
        is_improving = is_sound && refit_locks(&fitting);
    }
    free(fitting.timings);
    return is_sound;
}
