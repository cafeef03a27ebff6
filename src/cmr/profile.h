/* The ClearMR figures of a blur profile. Thread-safe. */
#pragma once

#include <stddef.h>

#include "base/error.h"
#include "base/figure.h"

/* The share of the step that the pixels have made, against display pixels behind the edge. It runs
 * from 0 to 1 for either kind of edge, so an overshoot or undershoot lies above 1. */
struct cmr_profile {
    double *level;
    size_t count;
    double first_px, step_px; /* Evenly spaced; `step_px` is positive. */
};

/* NAN where unknown. Places are those of the profile, in display pixels. */
struct cmr_figures {
    struct figure bew_10_90_px, bew_m_px, bew_e_px, cmr, overshoot_percent;
    double c_m, r2;
    double mprt_ms, bet_ms;
    double knee_px[2], knee_level[2]; /* The toe, then the shoulder. */
    double marks_10_90_px[2];
    double middle_px; /* Where the profile passes one half. */
};

struct cmr_figures cmr_figures_unknown(void);

/* The figures of a profile without noise, such as a computed one, on a display `vres` high over
 * which the edge moves at `speed_px_per_s` (PPF x Hz). Each `u95` is NAN. Returns false, with the
 * figures unknown, unless the profile rises from under 10 % to over 90 %. */
bool cmr_profile_figures(const struct cmr_profile *profile, unsigned vres, double speed_px_per_s,
                         struct cmr_figures *figures);

/* Where the profile passes `level`, as a fractional index, on the way out from `from`. NAN if it
 * never does. */
double cmr_profile_crossing(const struct cmr_profile *profile, size_t from, double level);

/* The level at a fractional index, by cubic interpolation, clipped to 0..1. */
double cmr_profile_clipped_at(const struct cmr_profile *profile, double index);

/* Makes a profile of zeros. The caller frees it; a zeroed profile may be freed too. */
bool cmr_profile_create(struct cmr_profile *profile, size_t count, double first_px, double step_px,
                        struct error *error);
void cmr_profile_free(struct cmr_profile *profile);

static inline double cmr_profile_place_px(const struct cmr_profile *profile, double index)
{
    return profile->first_px + index * profile->step_px;
}
