/* The level and noise of the slope of the light between marks. Thread-safe. */
#pragma once

#include "jitter/vrr_segment.h"

struct vrr_floor {
    double level;
    double rising_noise; /* Against which rising edges are seen. */
    double falling_noise;
};

/* Of the slope that `segment` holds. */
struct vrr_floor vrr_find_floor(const struct vrr_segment *segment);
