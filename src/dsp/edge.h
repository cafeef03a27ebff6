/* The 10 to 90 % time and the overshoot of an edge, from any number of repeats. */
#pragma once

#include "base/figure.h"
#include "dsp/edge_picture.h"
#include "dsp/sweep.h"

enum edge_outcome {
    EDGE_MEASURED,
    EDGE_UNSETTLED, /* The light still moves where a level is read. */
    EDGE_UNLIT,     /* A crossing falls in a long stretch with the light off, in every repeat. */
    EDGE_GARBLED,   /* The light is pulsed, too unsteadily for the pulses to be divided out. */
};

struct edge_figures {
    enum edge_outcome outcome; /* The figures are NAN unless it is EDGE_MEASURED. */
    struct figure duration_s;  /* From the first crossing of 10 % to the first of 90 %. */
    double bias_s;             /* The part of that uncertainty which is not noise. */
    struct figure overshoot;   /* A share of the step, never negative. */
};

/* The sweeps, one at least, face forward and have had their ripple removed. This aligns them.
 * On success the caller frees `picture` with edge_picture_free. Thread-safe. */
bool edge_measure(struct sweep *sweeps, size_t count, struct edge_figures *figures,
                  struct edge_picture *picture, struct error *error);

/* The same for one edge that may rise in stairs, as a backlight that is set once a frame does. */
bool edge_measure_stairs(struct sweep *sweep, struct edge_figures *figures,
                         struct edge_picture *picture, struct error *error);
