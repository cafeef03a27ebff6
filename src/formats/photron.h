/* Photron recordings: a CIH or CIHX header beside an MRAW file. Errors name the file. */
#pragma once

#include "base/frames.h"

/* The caller calls frames_close, after a failure too. */
bool photron_open(const char *header_path, const char *mraw_path, struct frames *frames,
                  struct error *error);

/* Writes STEM.mraw, in 16 bits, and then STEM.cih. `frames->white` gives the sensor's depth. */
bool photron_write(const char *stem, const struct frames *frames, struct error *error);

/* The CIH file alone, for 16-bit frames that are written as they come. */
bool photron_write_header(const char *path, const struct frames *frames, struct error *error);
