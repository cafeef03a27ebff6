/* A simulated photodiode and its converter. Readings are fractions of full scale. */
#pragma once

#include <gsl/gsl_rng.h>
#include <stdint.h>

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

/* The same samples, a block at a time. One thread at a time may use it. */
struct photodiode_stream {
    struct photodiode photodiode;
    const struct show *show;
    gsl_rng *random;
    struct pixel pixel;
    size_t refresh;
    double refresh_end_s;
    uint64_t position; /* Of the next sample. */
};

/* `panel` and `show` must outlive the stream, which the caller closes. */
bool photodiode_stream_open(struct photodiode_stream *stream, const struct photodiode *photodiode,
                            const struct panel *panel, const struct show *show,
                            struct error *error);

/* Read no further than the show lasts. */
void photodiode_stream_read(struct photodiode_stream *stream, float *samples, size_t count);

/* Safe on a zeroed or closed one. */
void photodiode_stream_close(struct photodiode_stream *stream);
