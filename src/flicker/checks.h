/* Whether a capture can support a flicker verdict. Thread-safe. */
#pragma once

#include "flicker/flicker.h"

/* Adds the findings about the capture of a result whose figures are filled in, and takes back
 * the level of a signal that is stuck. */
bool flicker_check_capture(const struct waveform *light, const struct flicker_options *options,
                           struct flicker_result *result, struct findings *findings,
                           struct error *error);
