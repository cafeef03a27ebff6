/* What to set up and record for a ClearMR run on one display. Thread-safe. */
#pragma once

#include "standards/clearmr.h"

#define CMR_PLAN_MAX_RECORDINGS (2 * CLEARMR_PAIR_COUNT * 2 * CLEARMR_MIN_SAMPLES)

struct cmr_bench {
    double hz;
    unsigned hres, vres;
    double diagonal_in;      /* NAN if not known. */
    double sensor_px_per_cm; /* NAN if not known. */
    double camera_fps;
};

struct cmr_planned_recording {
    char name[64]; /* Holds the speed and the codes as the analysis reads them. */
    unsigned ppf;
    struct clearmr_pair pair;
    const char *edge; /* "leading" or "trailing". */
};

struct cmr_plan {
    struct cmr_bench bench;
    double exact_ppf;
    struct clearmr_speeds speeds;
    size_t frames_per_refresh;
    double display_px_per_cm;        /* NAN without the diagonal. */
    double ideal_scale, least_scale; /* NAN without the diagonal and the sensor's density. */
    struct cmr_planned_recording recordings[CMR_PLAN_MAX_RECORDINGS]; /* The fewest for a pass. */
    size_t recording_count;
};

void cmr_plan_for(const struct cmr_bench *bench, struct cmr_plan *plan);
