/* Digital pursuit: the frames of one refresh as an eye that follows the edge sees them.
 * Thread-safe. */
#pragma once

#include "cmr/motion.h"

/* The samples of a pursued row, one for each camera pixel that stays in view. */
size_t cmr_pursuit_length(unsigned width, const struct cmr_pace *pace);

/* The sample that a column of the refresh's middle frame falls on. */
double cmr_pursuit_index(unsigned width, const struct cmr_pace *pace, bool is_rightward,
                         double column);

/* Combines `pace->frames` rows of `width` columns, `stride` values apart. `seen` gets
 * cmr_pursuit_length values, from ahead of the edge to behind it. */
void cmr_pursue(const float *rows, size_t stride, unsigned width, const struct cmr_pace *pace,
                bool is_rightward, float *seen);
