/* Why a recording cannot be measured, and what to change. Each check returns whether the recording
 * passed it, and adds a finding if not. Thread-safe. */
#pragma once

#include "base/findings.h"
#include "cmr/reading.h"

/* The least frames in a refresh that digital pursuit is done with. */
#define CMR_MIN_REFRESH_FRAMES 8

bool cmr_check_length(const struct frames *frames, size_t refresh_frames,
                      struct findings *findings);
bool cmr_check_clipping(const struct cmr_columns *columns, struct findings *findings);
bool cmr_check_sight(enum cmr_sight sight, struct findings *findings);
bool cmr_check_speed(const struct cmr_motion *motion, const struct cmr_pace *pace,
                     const struct cmr_shading *shading, struct findings *findings);
bool cmr_check_plateaus(const struct cmr_seen_edge *edge, struct findings *findings);
bool cmr_check_tail(const struct cmr_seen_edge *edge, struct findings *findings);
bool cmr_check_noise(const struct cmr_figures *figures, struct findings *findings);
