/* A few seconds of a capture at a working sample rate, and taking PWM and room light out of them.
 * Within a segment the noise and the frequencies of both count as constant.
 * One thread at a time may use a segment. */
#pragma once

#include "base/waveform.h"

#define VRR_GRID_COUNT 2
#define VRR_MIN_PWM_HZ 150.0

/* Ripple that is not the panel's refresh. 0 where there is none. */
struct vrr_ripple {
    double pwm_hz;
    double grid_hz;           /* Near 50 or 60. Lamps ripple at twice that. */
    double grid_harmonics_hz; /* The grid's harmonics are removed up to here. */
};

struct vrr_segment {
    struct waveform light;
    double capture_rate_hz;
    double start_s;     /* Of the first sample, in the capture. */
    double least_noise; /* What the converter's steps and rounding could pass for. */
    double pwm_hz;      /* What `clean` was last cleaned of, or 0. */

    /* Each as long as `light`. */
    float *clean;
    float *slope;
    float *spare;
};

/* The spectral lines that may be ripple, or may be the panel's own. 0 where there is none. */
struct vrr_lines {
    double pwm_hz;
    double grid_hz[VRR_GRID_COUNT];
};

/* Takes `count` samples from `first` on. The caller frees `segment` with vrr_segment_free, whether
 * this succeeds or not. */
bool vrr_segment_cut(const struct waveform *capture, size_t first, size_t count,
                     struct vrr_segment *segment, struct error *error);
void vrr_segment_free(struct vrr_segment *segment);

bool vrr_segment_find_lines(const struct vrr_segment *segment, struct vrr_lines *lines,
                            struct error *error);

/* Moves the frequencies of `ripple`, found in another segment, to where they are in this one. */
bool vrr_segment_follow(const struct vrr_segment *segment, struct vrr_ripple *ripple,
                        struct error *error);

/* Fills `clean` with the light less `ripple`. */
void vrr_segment_clean(struct vrr_segment *segment, const struct vrr_ripple *ripple);

/* Fills `slope` with the change of `clean` across `scale_s`; a sharp step reads about its height.
 */
void vrr_segment_slope(struct vrr_segment *segment, double scale_s);
