/* DisplayHDR's rise time: 10 to 90 % of the way from black to the white patch, in frames at 60 Hz.
 * Each of the first five rising edges is measured by itself, and the slowest counts. Thread-safe.
 */
#pragma once

#include "base/figure.h"
#include "base/findings.h"
#include "base/progress.h"
#include "dsp/edge_picture.h"

#define HDR_RISE_EDGES 5
#define HDR_RISE_FRAME_HZ 60.0

struct hdr_rise_edge {
    struct figure frames; /* Unknown if it could not be timed. */
    struct edge_picture picture;
};

struct hdr_rise {
    struct figure frames; /* The slowest of those that could be timed; unknown if none could. */
    size_t edges;         /* How many of the next were found. */
    struct hdr_rise_edge edge[HDR_RISE_EDGES];
    bool is_valid;   /* It added no blocking finding, so `frames` supports a pass or a fail. */
    bool is_trusted; /* At worst edges are lacking, so `frames` supports a fail. */
};

/* `dark` is the sensor's reading with no light; `progress` may be NULL. A doubtful capture still
 * succeeds and adds to `findings`. The caller frees `rise`, after a failure too. */
bool hdr_rise_measure(const struct waveform *light, double dark, const struct progress *progress,
                      struct hdr_rise *rise, struct findings *findings, struct error *error);

/* Safe on a zeroed result, and twice. */
void hdr_rise_free(struct hdr_rise *rise);
