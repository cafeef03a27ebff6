/* Simulated captures in the scratch folder, whose verdicts follow from how they are made. */
#pragma once

#include "base/path.h"

/* A 20 s WAV of a 15 Hz sine that reads `db` on the JEITA scale. */
struct path write_flicker_capture(const char *name, double db);

/* A WAV of a leaky LCD whose rate follows a sine from 48 to 144 Hz, or stays at 144 Hz. */
struct path write_vrr_capture(const char *name, bool varies);
