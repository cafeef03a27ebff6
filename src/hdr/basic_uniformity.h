/* Sampled uniformity at five or nine points of the screen. Thread-safe. */
#pragma once

#include "base/findings.h"
#include "hdr/basic_patch.h"

#define BASIC_POINTS 9

/* One quantity over the screen. The points run row by row from the upper left. */
struct basic_map {
    size_t points; /* 5 or 9. With 0 the pattern is not whole, and only `at` is known. */
    struct figure at[BASIC_POINTS];
    struct figure least;
    struct figure greatest;
    double mean;
    struct figure nonuniformity_percent; /* 100 (1 - least / greatest). */
};

struct basic_uniformity {
    struct basic_map white;
    struct basic_map black;
    struct basic_map contrast;
    struct figure delta_uv; /* The greatest distance in u'v' between two points of white. */
};

/* Each array is indexed by the table's point number less 1, so five points may be 1 to 5. */
struct basic_uniformity basic_uniformity_of(const struct basic_patch white[BASIC_POINTS],
                                            const struct basic_patch black[BASIC_POINTS],
                                            const struct calibration *profile,
                                            struct findings *findings);
