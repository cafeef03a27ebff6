/* Findings that any analysis of a waveform may need, worded once. Thread-safe. */
#pragma once

#include "base/findings.h"
#include "base/waveform.h"
#include "dsp/clipping.h"

/* Adds `gap` if the recorder lost samples. */
void capture_check_gaps(const struct waveform *waveform, struct findings *findings);

/* Adds `clipped` for each rail that samples reach. A low rail at the `dark` level is let be: light
 * cannot go below it, so it cuts off nothing but noise. */
void capture_check_clipping(const struct waveform *waveform, const struct rails *rails, double dark,
                            struct findings *findings);
