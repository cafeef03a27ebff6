/* The figures of a measured profile, with their uncertainties. Thread-safe. */
#pragma once

#include "cmr/plateaus.h"

/* A pursued edge, as cmr_find_plateaus leaves it. */
struct cmr_seen_edge {
    const struct cmr_profile *profile;
    struct cmr_plateaus plateaus;
    struct cmr_shading shading;
    unsigned vres;
    double speed_px_per_s;
    double frame_px;    /* The eye's travel during one camera frame. */
    double tail_share;  /* Of the step, what a long tail has lost to the fit of the shading. */
    double scale_doubt; /* The share by which the stated magnification may be wrong. */
};

/* Leaves the figures unknown if the profile has none. Fails only for memory. */
bool cmr_read_edge(const struct cmr_seen_edge *edge, struct cmr_figures *figures,
                   struct error *error);
