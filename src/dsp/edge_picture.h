/* A small picture of an edge and its repeats, as evidence for the figures. */
#pragma once

#include "dsp/edge_curve.h"

#define EDGE_PICTURE_MAX_POINTS 400
#define EDGE_PICTURE_MAX_REPEATS 40

/* Every series has `count` points on one time base, and NAN where no light was seen. */
struct edge_picture {
    size_t count;
    double start_s; /* Time 0 is the 10 % crossing, or the start of a window that has none. */
    double step_s;
    bool is_normalised; /* In percent of the step. Otherwise in the waveform's unit. */

    float *mean; /* Owns the memory of all three. */
    float *raw;  /* The first repeat, with its ripple. */
    float *repeats;
    size_t repeat_count;

    double t10_s; /* Each NAN if unknown. */
    double t90_s;
    double peak_s;
    double peak_percent;
};

/* Draws aligned sweeps over `shown`, with time 0 at `origin_s`, and leaves the marks unknown.
 * On success the caller frees `picture` with edge_picture_free. */
bool edge_picture_draw(struct edge_picture *picture, const struct sweep *sweeps, size_t count,
                       struct interval shown, double origin_s, struct error *error);

/* The same for a stretch of readings, not empty, that holds no usable step. */
bool edge_picture_draw_readings(struct edge_picture *picture, const struct waveform *light,
                                struct stretch span, struct error *error);

/* Safe on a zeroed picture, and twice. */
void edge_picture_free(struct edge_picture *picture);
