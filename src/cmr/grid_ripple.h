/* The pixel grid cancels in pursuit only if the light is steady. An OLED's dip at each refresh
 * leaves a ripple of the grid's pitch, which would pass for knees. Thread-safe. */
#pragma once

#include "cmr/plateaus.h"

/* Divides the ripple that the plateaus of `profile` show out of `light`, which it was made from.
 * `pitch` is in samples. Returns false, and changes nothing, if there is no clear ripple or it is
 * as deep as strobing makes it. */
bool cmr_remove_grid_ripple(const struct cmr_profile *profile, const struct cmr_plateaus *plateaus,
                            const struct cmr_shading *shading, double pitch, float *light);
