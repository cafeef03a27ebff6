/* Could one fixed rate have left these marks? Thread-safe. `frames` are clear ones, in order, and
 * at least two; `delay_s` is how late a mark may be. */
#pragma once

#include "jitter/vrr_frames.h"

/* Whether some rate has a mark on nearly every beat, so that the other marks may be only extra. */
bool vrr_beat_is_full(const struct vrr_frames *frames, double delay_s, bool *is_full,
                      struct error *error);

/* Whether the frames last whole numbers of the short ones, so that marks may be only missing. */
bool vrr_beat_divides(const struct vrr_frames *frames, double delay_s, bool *divides,
                      struct error *error);
