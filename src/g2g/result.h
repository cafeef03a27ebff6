/* What a gray-to-gray measurement asks for, and what it gives. */
#pragma once

#include <stddef.h>

#include "base/figure.h"
#include "base/limits.h"
#include "base/progress.h"
#include "base/verdict.h"
#include "dsp/edge_picture.h"
#include "standards/revision.h"

#define G2G_CODES 256

struct g2g_options {
    enum cts_revision revision;
    bool high_luminance; /* The panel was set up by its white, as one of 1000 cd/m² or more is. */
    double dark;         /* The sensor's reading with no light. */
    const struct progress *progress; /* May be NULL. */
    const struct limits *limits;     /* May be NULL. */
};

/* Why a transition lacks a figure. */
enum g2g_flaw {
    G2G_SOUND,
    G2G_NOT_CAPTURED,
    G2G_NO_EDGE,
    G2G_UNSETTLED,
    G2G_EDGE_UNLIT,
    G2G_PWM_UNSTEADY,
    G2G_LEVEL_CLIPPED,
    G2G_PEAK_CLIPPED,
    G2G_NO_SCALE, /* Delta-PQ needs levels that the capture does not give. */
};

struct g2g_transition {
    int from; /* 8-bit codes. */
    int to;
    size_t repeats;
    enum verdict verdict;
    enum g2g_flaw flaw;

    struct figure response_ms;
    /* Past the final level in the direction of travel, so undershoot for a fall. */
    struct figure overshoot_percent;
    struct figure delta_pq;
    double limit_percent; /* NAN where that limit does not apply. */
    double limit_delta_pq;
    bool in_average;

    double response_bias_ms; /* The part of the uncertainty that averaging does not shrink. */
    bool is_sensor_limited;
    double rate_hz;    /* Of the recording; NAN if not captured. */
    double pwm_hz;     /* NAN if the light is not chopped. */
    double from_level; /* The settled readings; NAN if not captured. */
    double to_level;
    char unit[16];
    struct edge_picture picture;
};

struct g2g_result {
    enum verdict verdict;
    enum verdict average_verdict;   /* Counts for AdaptiveSync only. */
    enum verdict excursion_verdict; /* Counts for MediaSync too. */
    enum cts_revision revision;
    bool is_judged;   /* False for levels that are not the CTS's. */
    bool is_inverted; /* The reading falls as the light rises. */

    struct figure average_ms;
    double average_limit_ms; /* NAN if not judged. */
    size_t min_repeats;      /* 0 if not judged. */
    double max_overshoot_percent;
    double max_undershoot_percent;
    double pwm_hz;

    int levels[G2G_CODES]; /* The codes, in rising order. */
    size_t level_count;
    struct g2g_transition *transitions; /* In order of `from`, then of `to`. */
    size_t transition_count;
};

static inline bool g2g_has_limit(const struct g2g_transition *row)
{
    return isfinite(row->limit_percent) || isfinite(row->limit_delta_pq);
}

/* NULL if the result has no such row. */
struct g2g_transition *g2g_find_transition(const struct g2g_result *result, int from, int to);

/* The flaw in words for a table; NULL for G2G_SOUND. */
const char *g2g_flaw_note(enum g2g_flaw flaw);

/* Safe on a zeroed result, and twice. */
void g2g_result_free(struct g2g_result *result);
