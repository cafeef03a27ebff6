/* Whether clipping touches a transition where it matters. */
#pragma once

#include "g2g/takes.h"

/* Whether enough of a stretch lies on a rail to falsify its mean. */
bool saturation_spoils(const struct waveform *light, const struct rails *rails, struct stretch span,
                       double dark);

/* G2G_LEVEL_CLIPPED, G2G_PEAK_CLIPPED or G2G_SOUND. */
enum g2g_flaw saturation_of(const struct take *take, double dark);
