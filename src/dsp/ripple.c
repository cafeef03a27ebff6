#include "dsp/ripple.h"

#include <stdlib.h>

#include "dsp/ripple_fit.h"

/* A line fainter than this takes the frequency of a known one that is this near. */
#define FAINT_STRENGTH 60
#define SAME_LINE_HZ 4.0
/* Where less than this share of the mean light is on, a value is mostly error and is left out. */
#define MIN_LIGHT_SHARE 0.15
/* Light that goes out altogether has steep flanks, on which the least error of timing counts. They
 * are left out up to this share of the mean light. */
#define MIN_PULSE_SHARE 0.8

static void divide_out(struct sweep *sweep, const struct ripple_lock *lock,
                       const struct cycle cycles[2], double least_lit)
{
    const uint32_t phase_step = ripple_phase_step(lock, sweep);
    uint32_t phase = ripple_phase(lock, sweep, 0);
    const double step = lock->offset[1] - lock->offset[0];
    for (size_t i = 0; i < sweep->count; i++) {
        const struct cycle_place place = cycle_place(cycles[0].knots, phase);
        const double low = lock->gain[0] * cycle_value(&cycles[0], place);
        const double lit = step + lock->gain[1] * cycle_value(&cycles[1], place) - low;
        if (lit >= least_lit) {
            const double share = (sweep->value[i] - lock->offset[0] - low) / lit;
            sweep->value[i] = (float)(lock->offset[0] + share * step);
            sweep->weight[i] *= (float)(lit * lit);
        } else {
            sweep->weight[i] = 0;
        }
        phase += phase_step;
    }
    sweep_normalise(sweep);
}

static double depth_of(const struct cycle cycles[2])
{
    double sum = 0;
    for (size_t i = 0; i < cycles[0].knots; i++) {
        sum += fabs(cycles[1].value[i] - cycles[0].value[i]);
    }
    return sum / (double)cycles[0].knots;
}

static double least_lit_of(const struct cycle cycles[2])
{
    size_t dark = 0;
    for (size_t i = 0; i < cycles[0].knots; i++) {
        dark += 1 + cycles[1].value[i] - cycles[0].value[i] < MIN_LIGHT_SHARE;
    }
    return dark > 0 ? MIN_PULSE_SHARE : MIN_LIGHT_SHARE;
}

static void recognise(struct ripple_line *line, const struct ripples *known)
{
    for (size_t i = 0; i < known->count && line->strength < FAINT_STRENGTH && !line->is_exact;
         i++) {
        if (fabs(line->hz - known->hz[i]) < SAME_LINE_HZ) {
            line->hz = known->hz[i];
            line->is_exact = true;
        }
    }
}

static bool remove_line(struct sweep *sweeps, size_t count, struct ripple_line line,
                        struct ripples *found, struct error *error)
{
    struct ripple_lock *locks = calloc(count, sizeof *locks);
    if (!locks) {
        return FAIL_MEMORY(error);
    }
    struct cycle cycles[2];
    const bool is_fitted = ripple_fit(sweeps, count, line, cycles, locks, error);
    if (is_fitted) {
        const double least_lit = least_lit_of(cycles);
        for (size_t i = 0; i < count; i++) {
            divide_out(&sweeps[i], &locks[i], cycles, least_lit);
            found->hz[found->count] += locks[i].hz / (double)count;
        }
        found->count++;
        found->depth = fmax(found->depth, depth_of(cycles));
    }
    free(locks);
    return is_fitted;
}

bool ripple_remove(struct sweep *sweeps, size_t count, const struct ripples *known,
                   struct ripples *found, struct error *error)
{
    *found = (struct ripples){0};
    while (found->count < RIPPLE_MAX_LINES) {
        struct ripple_line line;
        if (!ripple_search(sweeps, count, &line, error)) {
            return false;
        }
        if (isnan(line.hz)) {
            break;
        }
        recognise(&line, known);
        if (!remove_line(sweeps, count, line, found, error)) {
            return false;
        }
    }
    for (size_t i = 0; found->count == 0 && i < count; i++) {
        sweep_normalise(&sweeps[i]);
    }
    return true;
}
