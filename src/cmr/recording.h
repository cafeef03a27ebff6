/* One high-speed recording of a moving edge, to its blur profile and ClearMR figures. */
#pragma once

#include <stdint.h>

#include "base/findings.h"
#include "base/frames.h"
#include "base/image.h"
#include "base/progress.h"
#include "cmr/profile.h"
#include "cmr/setup_checks.h"

enum cmr_edge {
    CMR_EDGE_UNKNOWN,
    CMR_EDGE_LEADING, /* The pixels brighten. */
    CMR_EDGE_TRAILING,
};

struct cmr_conditions {
    double ppf, hz;
    double scale;      /* Camera pixels for each display pixel. */
    double camera_fps; /* Of the saved frames. */
    unsigned vres;
    const struct image *dark;        /* From cmr_dark_frame, or NULL. */
    const struct progress *progress; /* May be NULL. Stepped with the share of this recording. */
};

/* What the pursuing eye sees, turned as the profile is, and coded for display. It has one row for
 * each horizontal band of the frames, so it is to be drawn stretched in height. */
struct cmr_blur_image {
    unsigned width, height;
    uint8_t *pixels;   /* Row after row; NULL if there is no picture. */
    double span_px[2]; /* The profile's places at its left and right sides. */
};

struct cmr_recording {
    enum cmr_edge edge;
    size_t frames_used;
    bool is_usable; /* It has figures and no blocking finding, so it counts towards a score. */
    struct cmr_figures figures;
    struct cmr_profile profile; /* As measured, noise and all; 0 px is its middle. May be empty. */
    struct cmr_blur_image image;
    struct cmr_setup_readings setup;
};

/* Returns false only if the frames cannot be read, the conditions are not positive numbers, memory
 * is short or the work is cancelled; a poor recording gets findings. The caller frees `recording`
 * either way. Any thread may call it, each with its own `frames` and `findings`. */
bool cmr_measure_recording(const struct frames *frames, const struct cmr_conditions *conditions,
                           struct cmr_recording *recording, struct findings *findings,
                           struct error *error);

/* Safe on a zeroed recording. */
void cmr_recording_free(struct cmr_recording *recording);

/* "leading" or "trailing"; NULL if unknown. */
const char *cmr_edge_name(enum cmr_edge edge);
