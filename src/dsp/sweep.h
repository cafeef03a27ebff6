/* One change of level in a waveform, with a settled stretch on each side, scaled from 0 to 1.
 * One thread at a time may change a sweep. */
#pragma once

#include "base/waveform.h"

/* Sample indices; `end` is not included. */
struct stretch {
    size_t begin;
    size_t end;
};

static inline size_t stretch_length(struct stretch span)
{
    return span.end - span.begin;
}

/* Where a sweep lies in its waveform. Neither stretch is empty, and they do not overlap. */
struct sweep_cut {
    const struct waveform *light;
    struct stretch before;
    struct stretch after;
};

struct sweep {
    struct sweep_cut cut;
    size_t box; /* How many of the waveform's samples are averaged into each value. */
    double step_s;
    size_t count;
    float *value;
    float *weight; /* 1 at first. It falls with the light that a value was seen by, down to 0. */

    struct stretch plateau[2]; /* Where the value has settled at 0, and at 1. */
    double level[2];           /* The readings that 0 and 1 stand for. */

    /* Set by alignment. */
    double edge_s; /* From the first value to the edge. */
    double
        unlit_s; /* The length of the stretch with no light in which it passes halfway, if any, */
    double unseen_share; /* and how far from halfway the nearest value that was seen is. */
};

/* The mean of a stretch under a taper, so that a part of a ripple's cycle does not count. */
double sweep_tapered_mean(const float *samples, struct stretch span);

/* The lower reading becomes 0, so that rises and falls between two levels share one scale. The two
 * stretches must differ in their tapered mean, and hold at least `box` samples each.
 * `cut.light` must outlive the sweep. On success the caller frees it with sweep_free. */
bool sweep_create(struct sweep *sweep, struct sweep_cut cut, size_t box, struct error *error);

/* Scales the values again, so that the plateaus' weighted means are 0 and 1. */
void sweep_normalise(struct sweep *sweep);

/* Turns a fall upside down, so that the value goes from 0 to 1 in time. */
void sweep_face_forward(struct sweep *sweep);

/* The variance of the plateaus' values, at a weight of 1. */
double sweep_noise(const struct sweep *sweep);

/* The converter's step, as a share of the sweep's, where there is too little noise for averaging to
 * see between its levels. Otherwise 0. */
double sweep_grain(const struct sweep *sweep);

/* The values whose times, counted from `edge_s`, lie from `from_s` up to `to_s`. */
struct stretch sweep_span(const struct sweep *sweep, double from_s, double to_s);

static inline double sweep_time_s(const struct sweep *sweep, size_t index)
{
    return (double)index * sweep->step_s - sweep->edge_s;
}

/* Safe on a zeroed sweep, and twice. */
void sweep_free(struct sweep *sweep);

/* Fills `count` means, each of `box` consecutive samples. */
void sweep_box_means(const float *samples, size_t box, size_t count, float *means);

/* Close to a Hann window and quicker: 0 at the ends of `count` values, 1 in their middle. */
static inline double sweep_taper(size_t index, size_t count)
{
    /* The division stands alone, so that a loop does it once. */
    const double x = (double)(2 * (long)index + 1) * (1 / (double)count) - 1;
    return (1 - x * x) * (1 - x * x);
}
