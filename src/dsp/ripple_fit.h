/* Fits one periodic waveform to the plateaus of each level, and its timing to each sweep. */
#pragma once

#include "dsp/cycle.h"
#include "dsp/ripple_search.h"

/* On side s, a sweep's plateau is offset[s] + slope[s] * time + gain[s] * the side's cycle. */
struct ripple_lock {
    double hz;
    double cycles; /* The phase at the sweep's first value. */
    double offset[2];
    double slope[2]; /* For each value from the plateau's middle. */
    double gain[2];
};

static inline uint32_t ripple_phase(const struct ripple_lock *lock, const struct sweep *sweep,
                                    size_t index)
{
    return cycle_phase(lock->cycles + lock->hz * sweep->step_s * (double)index);
}

/* From one value to the next. */
static inline uint32_t ripple_phase_step(const struct ripple_lock *lock, const struct sweep *sweep)
{
    return cycle_phase(lock->hz * sweep->step_s);
}

/* Fills a cycle for each side, and a lock for each sweep. Thread-safe. */
bool ripple_fit(const struct sweep *sweeps, size_t count, struct ripple_line line,
                struct cycle cycles[2], struct ripple_lock *locks, struct error *error);
