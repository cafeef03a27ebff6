/* Photron recordings: a CIH or CIHX header beside an MRAW file. Errors name the file. */
#pragma once

#include "base/frames.h"

/* Writes STEM.mraw, in 16 bits, and then STEM.cih. `frames->white` gives the sensor's depth. */
bool photron_write(const char *stem, const struct frames *frames, struct error *error);
