/* Lowering the sample rate behind a low-pass filter, so that nothing aliases. Thread-safe. */
#pragma once

#include "base/progress.h"
#include "base/waveform.h"

struct decimation {
    size_t factor;  /* One sample is kept of this many; 1 only filters. */
    double pass_hz; /* Flat up to here. */
    /* Rejected from here up. 0 means the new rate less `pass_hz`, the lowest frequency that would
     * alias into the pass band. A narrow transition costs time and rings at edges. */
    double stop_hz;
    double rejection_db; /* Also sets the flatness: 60 dB is 0.1 %. */
};

/* The filter has no delay: sample i of `output` stands at sample i * factor of `input`, which is
 * mirrored at its ends. `output` has no rails and no gaps. On success the caller frees it with
 * waveform_free. `progress` may be NULL. */
bool decimate(const struct waveform *input, const struct decimation *decimation,
              const struct progress *progress, struct waveform *output, struct error *error);
