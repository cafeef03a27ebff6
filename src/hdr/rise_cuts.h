/* Finds the changes from black to the patch in a recording, and the settled light around each.
 * Thread-safe. */
#pragma once

#include "dsp/sweep.h"
#include "hdr/rise.h"

struct rise_cuts {
    struct sweep_cut items[HDR_RISE_EDGES]; /* The first that were recorded whole. */
    size_t count;
    double black; /* The two usual readings. The patch's is the lower if the sensor inverts. */
    double white;
    double hold_s; /* The shortest black or patch next to them, of those seen whole; or INFINITY. */
};

/* `light` must outlive `cuts`, in which there is nothing to free. */
bool rise_cuts_find(const struct waveform *light, double dark, const struct progress *progress,
                    struct rise_cuts *cuts, struct error *error);
