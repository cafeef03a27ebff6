/* Flicker of a steady picture: the JEITA level of the Adaptive-Sync Display CTS 6.4, and the
 * figures of the light's periodic waveform. */
#pragma once

#include "base/figure.h"
#include "base/findings.h"
#include "base/limits.h"
#include "base/progress.h"
#include "base/verdict.h"
#include "base/waveform.h"
#include "standards/flicker_limits.h"

#define FLICKER_SPECTRUM_POINTS 557 /* 0.5 to 70 Hz. */
#define FLICKER_TRACE_POINTS 1000
#define FLICKER_CYCLE_POINTS 256

enum flicker_convention {
    FLICKER_JEITA, /* RMS over mean. */
    FLICKER_VESA,  /* Amplitude over mean: 3.01 dB higher. */
};

/* {0} is the default. */
struct flicker_options {
    double dark; /* The sensor's reading with no light. */
    enum flicker_convention convention;
    const struct progress *progress;
    const struct limits *limits; /* May be NULL. */
};

/* The reading of each 2 s window, on the JEITA scale. */
struct flicker_windows {
    size_t count;
    double *time_s; /* Of the window's middle. */
    double *db;
    double *hz;
};

/* The mean power over the windows, on the JEITA scale, before weighting. */
struct flicker_spectrum {
    size_t count;
    double hz[FLICKER_SPECTRUM_POINTS];
    double db[FLICKER_SPECTRUM_POINTS];
};

/* The whole capture in equal stretches, in the file's unit, less the dark level. */
struct flicker_trace {
    size_t count;
    double time_s[FLICKER_TRACE_POINTS];
    double min[FLICKER_TRACE_POINTS];
    double max[FLICKER_TRACE_POINTS];
    double mean[FLICKER_TRACE_POINTS];
};

/* One period with the noise averaged away, as a share of the mean. */
struct flicker_cycle {
    size_t count;
    double time_ms[FLICKER_CYCLE_POINTS];
    double level[FLICKER_CYCLE_POINTS];
};

/* The figures of the strongest periodic part, which need only a few of its cycles. */
struct flicker_periodic {
    double dominant_hz; /* NAN if nothing periodic stands above the noise. */
    double pwm_hz;      /* NAN unless the light is pulsed. */
    struct figure percent_flicker;
    struct figure flicker_index;
    struct figure svm;
    enum ieee_1789_class ieee_1789;
    struct flicker_cycle cycle;
};

struct flicker_result {
    enum verdict verdict;
    enum flicker_convention convention;
    struct figure jeita_db;   /* What the verdict uses, whatever the convention. */
    struct figure flicker_db; /* In the convention asked for, as `limit_db` is. */
    double limit_db;
    double jeita_limit_db;
    double more_places_db; /* On the JEITA scale. */
    double frequency_hz;
    double worst_window_db; /* On the JEITA scale. The mean of decibels hides a brief burst. */
    double noise_db;        /* What noise alone would read, on the JEITA scale. */
    double mean_level;      /* Less the dark level. */
    char unit[16];

    struct flicker_periodic periodic;
    struct flicker_windows windows;
    struct flicker_spectrum spectrum;
    struct flicker_trace trace;
};

/* A doubtful capture still succeeds and adds to `findings`; the caller then frees `result` with
 * flicker_result_free. Returns false, with `error` set, only if nothing can be measured.
 * Thread-safe. */
bool flicker_measure(const struct waveform *light, const struct flicker_options *options,
                     struct flicker_result *result, struct findings *findings, struct error *error);

/* Safe on a zeroed result, and twice. */
void flicker_result_free(struct flicker_result *result);
