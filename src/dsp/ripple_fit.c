#include "dsp/ripple_fit.h"

#include <complex.h>
#include <stdlib.h>

#include "dsp/ripple_timing.h"

#define MAX_ROUNDS 10
/* A round that explains less than this share of the remaining variance is the last. */
#define WORTHWHILE_SHARE 0.002
#define TERMS_PER_SWEEP 8
/* A kink is missed by knots^-1.5 and noise is let in by knots^0.5, so the best count grows as the
 * root of the line's strength. */
#define KNOTS_PER_ROOT_STRENGTH 8
#define MIN_VALUES_PER_KNOT 4
#define MORE_KNOTS_RATIO 1.5
/* A shorter plateau gives only its offset: the other terms would be confounded with that. */
#define MIN_CYCLES_FOR_TIMING 1.5
/* How far sweeps are expected to differ. Clear evidence overrides it. */
#define GAIN_SPREAD 0.03
/* A strong line starts from its frequency in each sweep, in case its oscillator has wandered. */
#define MIN_STRENGTH_FOR_OWN_HZ 100
#define MIN_CYCLES_FOR_OWN_HZ 4

/* Weighted sums over one plateau, of the residual r, the cycle c, its derivative d by the phase,
 * and x, the count of values from the middle. */
struct sums {
    double weight, r, rr, xx, rx;
    double cc, rc;
    double dd, ddx, ddxx, rd, rdx;
};

struct fitting {
    const struct sweep *sweeps;
    size_t count;
    struct cycle *cycles;
    struct ripple_lock *locks;
    struct timing *timings;
    double exact_hz; /* NAN if not known. */

    /* Of this round: */
    double values;    /* how many there were, */
    double power;     /* the squares of the cycles, */
    double squares;   /* those of the residuals, */
    double explained; /* and how much of these its corrections account for. */
};

static double middle_of(struct stretch span)
{
    return (double)(span.begin + span.end - 1) / 2;
}

/* Of a part of one side's plateau. */
static double complex fundamental(const struct sweep *sweep, size_t side, struct stretch span,
                                  double hz)
{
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

/* From how the phase moves between the halves of the livelier plateau. */
static double own_hz(const struct sweep *sweep, double hz)
{
    double complex turns[2];
    for (size_t side = 0; side < 2; side++) {
        const struct stretch span = sweep->plateau[side];
        const size_t middle = (span.begin + span.end) / 2;
        turns[side] = fundamental(sweep, side, (struct stretch){middle, span.end}, hz) *
                      conj(fundamental(sweep, side, (struct stretch){span.begin, middle}, hz));
    }
    const size_t side = cabs(turns[1]) > cabs(turns[0]);
    const double half_s = (double)stretch_length(sweep->plateau[side]) / 2 * sweep->step_s;
    return hz * half_s >= MIN_CYCLES_FOR_OWN_HZ ? hz + carg(turns[side]) / (2 * M_PI * half_s) : hz;
}

/* `strength` is the line's in this one sweep. */
static struct ripple_lock first_lock(const struct sweep *sweep, double hz, double strength)
{
    hz = strength >= MIN_STRENGTH_FOR_OWN_HZ ? own_hz(sweep, hz) : hz;
    const double angle = carg(fundamental(sweep, 0, sweep->plateau[0], hz) +
                              fundamental(sweep, 1, sweep->plateau[1], hz));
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
        const double d = gain * cycle->derivative[place.knot];
        /* The square of the slope between two knots would be inflated by a ragged cycle, and make
         * the steps too short. That of d alone would make them too long on a sharp flank. */
        const double sharp = d * gain * (double)cycle->knots * cycle_rise(cycle, place);
        const double dd = w * (sharp > d * d ? sharp : d * d);
        const double r = sweep->value[i] - lock->offset[side] - lock->slope[side] * x - gain * c;
        sums.weight += w;
        sums.r += w * r;
        sums.rr += w * r * r;
        sums.xx += w * x * x;
        sums.rx += w * r * x;
        sums.cc += w * c * c;
        sums.rc += w * r * c;
        sums.dd += dd;
        sums.ddx += dd * x;
        sums.ddxx += dd * x * x;
        sums.rd += w * r * d;
        sums.rdx += w * r * d * x;
        phase += phase_step;
        x += 1;
    }
    return sums;
}

/* `middle` is the index from which the sums' x is counted. */
static struct timing_terms timing_terms(const struct sums *sums, double middle, double step_s)
{
    return (struct timing_terms){
        .pp = sums->dd,
        .pf = step_s * (sums->ddx + middle * sums->dd),
        .ff = step_s * step_s * (sums->ddxx + middle * (2 * sums->ddx + middle * sums->dd)),
        .p = sums->rd,
        .f = step_s * (sums->rdx + middle * sums->rd),
    };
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
    fitting->power += sums.cc;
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
    fitting->timings[index].sides[side] = timing_terms(&sums, middle_of(span), sweep->step_s);
}

/* Returns whether another round is worth its time, or needed. */
static bool refit_locks(struct fitting *fitting, bool is_last)
{
    fitting->squares = fitting->power = fitting->values = fitting->explained = 0;
    for (size_t i = 0; i < fitting->count; i++) {
        const struct sweep *sweep = &fitting->sweeps[i];
        fitting->timings[i] = (struct timing){.duration_s = (double)sweep->count * sweep->step_s};
        refit_plateau(fitting, i, 0);
        refit_plateau(fitting, i, 1);
    }
    /* Each term also explains one value's worth of mere noise. */
    const double variance = fitting->squares / fitting->values;
    const double worthwhile =
        WORTHWHILE_SHARE * fitting->squares + TERMS_PER_SWEEP * (double)fitting->count * variance;
    const bool has_slipped =
        !is_last && ripple_timing_allow_slip(fitting->timings, fitting->count, variance);
    fitting->explained += ripple_timing_apply(fitting->timings, fitting->locks, fitting->count,
                                              variance, fitting->exact_hz);
    return has_slipped || fitting->explained > worthwhile;
}

bool ripple_fit(const struct sweep *sweeps, size_t count, struct ripple_line line,
                struct cycle cycles[2], struct ripple_lock *locks, struct error *error)
{
    struct fitting fitting = {.sweeps = sweeps, .count = count, .cycles = cycles, .locks = locks};
    fitting.exact_hz = line.is_exact ? line.hz : NAN;
    fitting.timings = calloc(count, sizeof *fitting.timings);
    if (!fitting.timings) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < count; i++) {
        locks[i] = first_lock(&sweeps[i], line.hz, line.strength / sqrt((double)count));
    }
    size_t knots = knots_for(&fitting, line.strength);
    bool is_sound = true;
    bool is_improving = true;
    for (int round = 0; round < MAX_ROUNDS && is_improving; round++) {
        is_sound = fold(&fitting, knots, error);
        if (!is_sound) {
            break;
        }
        is_improving = refit_locks(&fitting, round + 1 == MAX_ROUNDS);
        /* The search takes a sharp pulse's many harmonics for noise; the fit knows better. */
        const size_t wanted =
            knots_for(&fitting, sqrt(fitting.power * fitting.values / fitting.squares / 4));
        if (wanted > MORE_KNOTS_RATIO * knots) {
            knots = wanted;
            is_improving = true;
        }
    }
    free(fitting.timings);
    return is_sound;
}
