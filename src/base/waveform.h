/* One channel of evenly spaced samples, in the unit of the file that it came from. */
#pragma once

#include <stddef.h>

#include "base/error.h"

/* 66 minutes at 100 kS/s, which takes 1.6 GB of memory. */
#define WAVEFORM_MAX_SAMPLES ((size_t)400 * 1000 * 1000)

/* Samples that the recorder lost, as its time column shows. */
struct waveform_gap {
    size_t before_sample; /* The index of the first sample after the gap. */
    double lost_s;
};

struct waveform {
    float *samples; /* All finite. */
    size_t count;
    double rate_hz; /* NAN if the file has no time base. */

    /* Readings at or beyond these are saturated: a PCM file's full scale, or the value that stands
     * in for a cell marked over range. -INFINITY and INFINITY when the file does not say. */
    float floor;
    float ceiling;

    struct waveform_gap *gaps; /* In order. */
    size_t gap_count;

    unsigned channels;       /* How many the file holds; `samples` is one of them. */
    char unit[16];           /* Such as "mV"; empty if unknown. */
    char name[48];           /* The channel's, as its column is headed; empty if unknown. */
    const char *rate_source; /* Static words on where the rate comes from; may be NULL. */
};

/* Makes a one-channel waveform of `count` samples whose values are not yet set.
 * The caller frees it with waveform_free. */
bool waveform_create(struct waveform *waveform, size_t count, double rate_hz, struct error *error);

/* Turns a user's channel number (1 is the first; 0 means the same) into an index from 0. */
bool waveform_choose_channel(unsigned channel, size_t channels, size_t *index, struct error *error);

/* For readers: replaces infinite samples, which mark readings over range, with the most extreme
 * finite one, and makes that the `ceiling` or `floor`. Fails on a sample that is not a number. */
bool waveform_settle_over_range(struct waveform *waveform, struct error *error);

/* Safe on a zeroed waveform, and twice. */
void waveform_free(struct waveform *waveform);

static inline double waveform_duration_s(const struct waveform *waveform)
{
    return (double)waveform->count / waveform->rate_hz;
}
