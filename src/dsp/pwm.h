/* Whether the ripple that was taken out of an edge is a pulsed backlight. Thread-safe. */
#pragma once

#include "dsp/ripple.h"

/* `found` is what ripple_remove gave. `*hz` is NAN if the light is not chopped. */
bool pwm_find_hz(const struct ripples *found, const struct sweep_cut *cut, double *hz,
                 struct error *error);
