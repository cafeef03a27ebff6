/* Which way time runs in frames whose names leave that open. Thread-safe. */
#pragma once

#include "cmr/recording.h"

/* Whether the profile plainly takes longer to settle behind the edge than to start ahead of it, as
 * a pixel's tail or corona makes it. False if it is even, or has no figures. */
bool cmr_has_tail_behind(const struct cmr_recording *recording);

/* A view of unbroken `frames`, last first. It borrows them and needs no closing. */
struct frames cmr_frames_reversed(struct frames *frames);

/* Says which order was taken, and how to settle it. */
void cmr_report_order(bool is_reversed, struct findings *findings);
