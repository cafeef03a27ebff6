/* A display's ClearMR recordings, and what they add up to. */
#pragma once

#include "base/text.h"
#include "base/verdict.h"
#include "cmr/recording.h"
#include "standards/clearmr.h"

#define CMR_EDGES_PER_SPEED ((size_t)2 * CLEARMR_PAIR_COUNT)
#define CMR_MAX_SPEEDS 2

struct cmr_mode {
    double hz;
    unsigned hres, vres;
};

struct cmr_capture {
    char *name; /* As the table has it. */
    struct cmr_mode mode;
    unsigned ppf;
    bool has_levels; /* Whether its name gives the next two. */
    unsigned low, high;
    double scale, camera_fps;
    struct cmr_recording recording;
    bool is_only_noisy; /* Nothing but noise keeps it from being usable. */

    /* Set by cmr_score: */
    bool is_of_the_test;  /* It shows one of the seven pairs, in the mode that is scored. */
    bool is_counted;      /* As a sample of one of the edges, */
    size_t edge_index;    /* namely this one. */
    enum verdict verdict; /* Of its overshoot or undershoot. */
};

/* One of the edges that the standard asks for, at one speed. */
struct cmr_edge_row {
    struct clearmr_pair pair;
    enum cmr_edge edge;
    unsigned ppf;
    size_t samples;
    struct figure cmr;        /* Their mean. */
    double overshoot_percent; /* Their greatest. */
    double limit_percent;
    enum verdict verdict;
};

/* Over the edges that were measured; NAN where there is none. */
struct cmr_speed {
    unsigned ppf;
    double leading_cmr, trailing_cmr;
    struct figure cmr;
};

struct cmr_result {
    struct cmr_capture *captures;
    size_t capture_count;

    /* Set by cmr_score: */
    struct clearmr_limits limits;
    struct cmr_mode mode; /* The one that most recordings share. */
    double ppf;           /* The exact speed, at which the score stands. */
    struct cmr_speed speeds[CMR_MAX_SPEEDS];
    size_t speed_count;
    struct cmr_edge_row edges[CMR_MAX_SPEEDS * CMR_EDGES_PER_SPEED]; /* Speed after speed. */
    size_t edge_count;
    struct figure cmr;
    unsigned tier; /* 0 unless the verdict is a pass. */
    enum verdict verdict;
    struct strings missing;  /* What is still to be recorded. */
    struct strings failures; /* The limits that are broken. */
};

/* The overshoot limit of a leading edge, or the undershoot limit of a trailing one. */
double cmr_limit_percent(const struct clearmr_limits *limits, enum cmr_edge edge);

/* Safe on a zeroed result. */
void cmr_result_free(struct cmr_result *result);
