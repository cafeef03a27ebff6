/* The top and bottom bars of the frame-drop pattern, which may be as black as the bezel. */
#pragma once

#include "jitter/screen.h"

/* Moves the top and bottom of a screen that was found on either side of those bars to their outer
 * side. Leaves a screen without bars as it is. Thread-safe. */
void screen_take_in_bars(const struct photo *photo, unsigned rows, struct screen *screen);

/* Whether the screen is exposed so that bars would show, and most are not where `rows` puts them.
 */
bool screen_bars_are_amiss(const struct photo *photo, unsigned rows, const struct screen *screen);
