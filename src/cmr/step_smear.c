#include "cmr/step_smear.h"

#include <math.h>

#define POINTS_PER_PX 32
#define MARGIN_PX 2.0

/* The standard's profile includes the camera's lens. Three means over this many points are close to
 * a Gaussian of 0.08 display pixels, which is one camera pixel at the usual magnification. */
#define LENS_POINTS 5
#define LENS_PASSES 3

/* Replaces each point with the mean of the `width` that end at it. */
static void trail(struct cmr_profile *profile, size_t width)
{
    double *level = profile->level;
    for (size_t i = 1; i < profile->count; i++) {
        level[i] += level[i - 1];
    }
    for (size_t i = profile->count; i-- > 0;) {
        level[i] = (level[i] - (i >= width ? level[i - width] : 0)) / (double)width;
    }
}

bool step_smear(const struct step_blend *blend, unsigned ppf, double hz,
                struct cmr_profile *profile, struct error *error)
{
    double first_s = 0;
    double last_s = 0;
    for (size_t i = 0; i < blend->count; i++) {
        const struct cmr_step *step = blend->steps[i];
        first_s = fmin(first_s, step->start_s);
        last_s = fmax(last_s, step->start_s + (double)step->count * step->step_s);
    }
    const double px_per_s = ppf * hz;
    const double length_px = (last_s - first_s) * px_per_s + ppf + 2 * MARGIN_PX;
    if (!cmr_profile_create(profile, (size_t)(length_px * POINTS_PER_PX),
                            first_s * px_per_s - MARGIN_PX, 1.0 / POINTS_PER_PX, error)) {
        return false;
    }
    for (size_t i = 0; i < profile->count; i++) {
        profile->level[i] =
            step_blend_share(blend, cmr_profile_place_px(profile, (double)i) / px_per_s);
    }
    /* While a frame is held, the eye crosses the `ppf` pixels that changed together. */
    trail(profile, (size_t)ppf * POINTS_PER_PX);
    for (int pass = 0; pass < LENS_PASSES; pass++) {
        trail(profile, LENS_POINTS);
    }
    return true;
}
