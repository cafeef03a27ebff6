/* The two levels of a pursued edge, and the lens shading that lies over both. Thread-safe. */
#pragma once

#include "cmr/motion.h"
#include "cmr/profile.h"

/* In samples: one plateau runs up to `ahead_end`, the other from `behind_start` to the end. */
struct cmr_plateaus {
    size_t ahead_end, behind_start;
    double middle, width; /* The edge's half-way point, and its 10-90 % width. */
};

/* Counts = black + gain x (level - black), where gain = 1 + slope u + bend u^2, and u is the
 * distance from the edge's middle in half-lengths of the profile. */
struct cmr_shading {
    double ahead, behind; /* The levels, in counts. */
    double black;         /* The darker level if the pattern is black there, otherwise 0. */
    double slope, bend;
};

/* Finds plateaus clear of the edge near sample `guess`, and does as cmr_normalise. Returns false
 * if the edge and its tail leave too little of either. */
bool cmr_find_plateaus(const float *light, double guess, const struct cmr_pace *pace,
                       struct cmr_plateaus *plateaus, struct cmr_shading *shading,
                       struct cmr_profile *profile);

/* Fits the shading to the plateaus of `light`, which is as long as `profile`, and fills that with
 * the share of the step. Returns false if there is no such fit. */
bool cmr_normalise(const float *light, const struct cmr_plateaus *plateaus,
                   struct cmr_shading *shading, struct cmr_profile *profile);
