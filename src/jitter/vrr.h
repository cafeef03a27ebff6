/* Does the refresh rate really vary? Adaptive-Sync Display CTS 3.11.1 and 10.2.
 * Each frame's duration is recovered from the mark that a refresh leaves in the light. */
#pragma once

#include "base/figure.h"
#include "base/findings.h"
#include "base/progress.h"
#include "base/verdict.h"
#include "base/waveform.h"

struct vrr_options {
    double dark;                     /* The sensor's reading with no light. */
    const struct progress *progress; /* May be NULL. */
};

enum vrr_mark {
    VRR_MARK_NONE,
    VRR_MARK_SAWTOOTH, /* An LCD leaks between refreshes, in either direction. */
    VRR_MARK_DIP,      /* An OLED dims while its rows are rewritten. */
};

/* Points to plot. */
struct vrr_series {
    double *time_s;
    double *value;
    size_t count;
};

struct vrr_evidence {
    struct vrr_series durations_ms; /* Of a long capture, each stretch's shortest and longest. */
    struct vrr_series excerpt;      /* A moment of the light, without PWM and mains ripple. */
    double *marks_s;                /* The refreshes found in the excerpt. */
    size_t mark_count;
    char unit[sizeof((struct waveform){0}.unit)];
};

struct vrr_result {
    enum verdict verdict; /* Pass: the durations vary. Fail: they are steady. */
    enum vrr_mark mark;
    size_t frames; /* Whole frames that were told clearly. The rates are over these. */
    struct figure min_hz;
    struct figure max_hz;
    struct figure median_hz;
    double pwm_hz;   /* The backlight ripple that was removed, or NAN. */
    double mains_hz; /* The room light's ripple that was removed, or NAN. */
    struct vrr_evidence evidence;
};

/* A doubtful capture still succeeds, and adds to `findings`. Returns false, with `error` set, if
 * the waveform has no sample rate, memory is short or the work is cancelled. On success the caller
 * frees `result` with vrr_result_free. Thread-safe. */
bool vrr_measure(const struct waveform *light, const struct vrr_options *options,
                 struct vrr_result *result, struct findings *findings, struct error *error);

/* Safe on a zeroed result, and twice. */
void vrr_result_free(struct vrr_result *result);
