/* The step response between any two codes, from those that were measured between others.
 * Thread-safe. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* How one spot's light goes from one 8-bit code to another. */
struct cmr_step {
    int from;
    int to;

    /* In percent of the step, so rising for a fall too; NAN where nothing was seen. Time 0 is the
     * 10 % crossing. With a count of 0 the transition is known to exist, but was not measured. */
    const float *percent;
    size_t count;
    double start_s;
    double step_s;
    double duration_u95_s; /* The uncertainty of its 10 to 90 % time. */
};

struct cmr_steps {
    const struct cmr_step *items;
    size_t count;
};

#define STEP_BLEND_CORNERS 4

/* The measured steps around a transition. It points into them. */
struct step_blend {
    const struct cmr_step *steps[STEP_BLEND_CORNERS];
    double weights[STEP_BLEND_CORNERS]; /* Their sum is 1. */
    size_t count;
};

/* Interpolates bilinearly over the two codes, and never extrapolates. Returns false if the nearest
 * levels are too far apart, or if a transition that matters was not measured. */
bool step_blend_find(struct cmr_steps steps, int from, int to, struct step_blend *blend);

/* The share of the step that is made at a time: 0 before the curves, and 1 after them. */
double step_blend_share(const struct step_blend *blend, double time_s);
