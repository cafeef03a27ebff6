/* The figures of one folded cycle. */
#pragma once

#include "flicker/flicker.h"
#include "flicker/fold.h"

struct shape {
    struct figure percent_flicker;
    struct figure flicker_index;
    double trough_share; /* The lowest level over the highest; negative if it is below dark. */
    double middle_share; /* Of the cycle, spent in the middle half between those two. */
};

/* `line_amplitude` is that of the cycle's strongest harmonic. Thread-safe. */
struct shape shape_of_fold(const struct fold *fold, double line_amplitude, double dark,
                           struct flicker_cycle *cycle);
