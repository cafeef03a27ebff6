/* Telling the outline of a screen from that of a light bezel, or of two screens. Thread-safe. */
#pragma once

#include "jitter/screen_outline.h"

/* Whether something that is no cell runs along the inside of a side, or down through the middle. */
bool outline_holds_bezel(const struct image *levels, const struct outline *outline,
                         const struct screen_pattern *pattern);
