/* The geometry, patterns, limits and tiers of ClearMR, as VESA's 2023 workshop slides give them.
 * Thread-safe. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "standards/limit_list.h"

#define CLEARMR_MIN_SAMPLES 2 /* Recordings of each edge at each speed (S.5.2). */
#define CLEARMR_MAX_SAMPLES 10
#define CLEARMR_MIN_MAGNIFICATION_SHARE 0.85 /* Of the ideal. */
#define CLEARMR_CAMERA_FPS 10000.0

/* V: the display pixels in a 10 degree field at 1.5 picture heights. */
double clearmr_viewed_px(unsigned vres);

/* Clear pixels over blurry ones, in percent. */
double clearmr_cmr_of_width(double bew_e_px, unsigned vres);

/* The pixels for each refresh that make 15 degrees a second. */
double clearmr_exact_ppf(unsigned hres, unsigned vres, double hz);

/* The whole speeds to record: the floor and the ceiling, or just one where they are the same or
 * the floor is 0. */
struct clearmr_speeds {
    unsigned ppf[2]; /* Rising. */
    size_t count;
};

struct clearmr_speeds clearmr_whole_ppfs(double exact_ppf);

/* The camera frames that are combined: the whole ones in a refresh. */
size_t clearmr_frames_per_refresh(double camera_fps, double hz);

double clearmr_display_px_per_cm(unsigned hres, unsigned vres, double diagonal_in);

/* Camera pixels for each display pixel through a lens at 1:1. */
double clearmr_ideal_magnification(unsigned hres, unsigned vres, double diagonal_in,
                                   double sensor_px_per_cm);

/* The 8-bit codes of a pattern, each recorded as a leading and as a trailing edge. */
struct clearmr_pair {
    int low;
    int high;
};

#define CLEARMR_PAIR_COUNT 7
extern const struct clearmr_pair CLEARMR_PAIRS[CLEARMR_PAIR_COUNT];

struct clearmr_tier {
    unsigned tier;
    struct limit from_cmr;
};

#define CLEARMR_TIER_COUNT 14

struct clearmr_limits {
    struct limit overshoot_percent;                /* Leading edges stay under it. */
    struct limit undershoot_percent;               /* Trailing edges stay under it. */
    struct clearmr_tier tiers[CLEARMR_TIER_COUNT]; /* Rising. */
};

struct clearmr_limits clearmr_limits(const struct limits *limits);
void clearmr_list_limits(const struct limits *limits, struct limit_list *list);

/* A tier needs its own floor and those below it. 0 below every tier, and for NAN. */
unsigned clearmr_tier_of(const struct clearmr_limits *limits, double cmr);
