/* From an outline in the sketch to exact corners and the lens's distortion. Thread-safe. */
#pragma once

#include "jitter/screen_outline.h"

/* Finds the lens that makes the sides straight, and where they meet. False if none does. */
bool screen_fit(const struct photo *photo, const struct sketch *sketch,
                const struct outline *outline, struct screen *screen);

/* The lens alone, from whichever sides the outline has. A perfect one if they do not tell. */
struct lens screen_fit_lens(const struct photo *photo, const struct sketch *sketch,
                            const struct outline *outline);
