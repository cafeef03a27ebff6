/* The top and bottom bars of the frame-drop pattern, which may be as black as the bezel. */
#pragma once

#include "jitter/screen.h"

/* Moves the top and bottom of a screen that was found on either side of those bars to their outer
 * side. Leaves a screen without bars as it is. Thread-safe. */
void screen_take_in_bars(const struct photo *photo, unsigned rows, struct screen *screen);
