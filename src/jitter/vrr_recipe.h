/* Choosing the filters under which a panel's marks show best.
 *
 * A line in the spectrum does not say whether it is a lamp's, the backlight's or the panel's own.
 * So the light is read with and without each, and the clearest reading is kept. Thread-safe. */
#pragma once

#include "jitter/vrr_marks.h"

struct vrr_recipe {
    struct vrr_ripple ripple;
    double scale_s;
    int sign;
    enum vrr_mark mark; /* None if no recipe shows frames. */
};

/* `dark` is the sensor's reading with no light. */
bool vrr_recipe_choose(struct vrr_segment *segment, double dark, struct vrr_recipe *recipe,
                       struct error *error);

/* Leaves the cleaned light in `segment`. The caller frees `train->frames`, whether this succeeds or
 * not. */
bool vrr_recipe_apply(const struct vrr_recipe *recipe, struct vrr_segment *segment,
                      struct vrr_train *train, struct error *error);
