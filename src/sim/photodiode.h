/* A simulated photodiode and its converter. Readings are fractions of full scale. */
#pragma once

#include "base/waveform.h"
#include "sim/panel.h"

struct photodiode {
    double rate_hz;
    double gain;        /* The reading for the panel's white, less `dark`. */
    double dark;        /* The reading with no light. */
    double floor_noise; /* RMS, at any light. */
    double shot_noise;  /* RMS at a reading of 1; it grows as the root of the light. */
    unsigned seed;
};

/* Records the whole show; readings stop at -1 and 1. On success the caller frees `light` with
 * waveform_free. The same arguments give the same samples. Thread-safe. */
bool photodiode_record(const struct photodiode *photodiode, const struct panel *panel,
                       const struct show *show, struct waveform *light, struct error *error);
