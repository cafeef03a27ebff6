/* Finds the strongest periodic part of some sweeps' plateaus. */
#pragma once

#include "dsp/sweep.h"

struct ripple_line {
    double hz;       /* Its fundamental, perhaps as an alias. NAN if nothing stands out. */
    double strength; /* Its amplitude over that of the noise, with all sweeps in phase. */
    bool is_exact;   /* Whether `hz` is known better than these sweeps can tell it. */
};

/* Thread-safe. */
bool ripple_search(const struct sweep *sweeps, size_t count, struct ripple_line *line,
                   struct error *error);
