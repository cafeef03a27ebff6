/* Why a frame-drop photograph cannot support a verdict, and what to change. */
#pragma once

#include "jitter/framedrop.h"
#include "jitter/framedrop_seam.h"

/* For a photograph in which no screen was found, since saturation hides the bars. */
void framedrop_check_saturation(const struct photo *photo, struct findings *findings);

/* Whether the cells can be compared with the bars at all. If not, adds why. */
bool framedrop_check_bars(const struct bars *bars, const struct track *track,
                          const struct framedrop_result *result, struct findings *findings);

/* Adds what casts doubt on the count. */
void framedrop_check_tally(const struct photo *photo, const struct track *track,
                           const struct frame_shapes *shapes, const struct drop_tally *tally,
                           struct findings *findings);

/* Whether the count can be trusted to the outline that was found. If not, adds why. */
bool framedrop_check_outline(const struct screen *screen, const struct track *track,
                             const struct frame_shapes *shapes, const struct drop_tally *tally,
                             struct findings *findings);
