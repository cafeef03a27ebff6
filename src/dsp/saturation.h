/* Whether clipping touches a change of level where it matters. Thread-safe. */
#pragma once

#include "dsp/clipping.h"
#include "dsp/sweep.h"

enum saturation {
    SATURATION_NONE,
    SATURATION_OF_PEAK, /* The time can be had, but not the overshoot. */
    SATURATION_OF_LEVEL,
};

/* Whether enough of a stretch lies on a rail to falsify its mean. */
bool saturation_spoils(const struct waveform *light, const struct rails *rails, struct stretch span,
                       double dark);

enum saturation saturation_of(const struct sweep_cut *cut, const struct rails *rails, double dark);
