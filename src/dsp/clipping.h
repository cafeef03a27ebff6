/* Where a sensor or its recorder saturated. Thread-safe. */
#pragma once

#include "base/waveform.h"

/* Samples at or beyond a rail are saturated. */
struct rails {
    float low;  /* -INFINITY if none is known. */
    float high; /* INFINITY if none is known. */
    size_t low_count;
    size_t high_count;
};

/* A rail is the file's own `floor` or `ceiling`, or an extreme value at which samples pile up
 * although the capture's noise should have spread them. A flat top is no rail where the rest of the
 * capture is as free of noise, or where the converter's steps are coarser than the noise.
 * Nor is a constant signal. Takes one pass, or two if the file's own rail is reached. */
struct rails clipping_find_rails(const struct waveform *waveform);

static inline bool rails_hold(const struct rails *rails, float sample)
{
    return sample <= rails->low || sample >= rails->high;
}
