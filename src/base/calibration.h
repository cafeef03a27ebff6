/* What a lab knows about one instrument: its calibration profile. Plain data that may be copied.
 * Wherever one is optional, NULL or a zeroed profile means that there is none. Thread-safe. */
#pragma once

#include <stddef.h>

#include "base/date.h"
#include "base/error.h"

#define CALIBRATION_TEXT_SIZE 128
#define CALIBRATION_MAX_POINTS 64

enum calibration_kind {
    CALIBRATION_NONE,
    CALIBRATION_PHOTOSENSOR, /* Gives waveforms. */
    CALIBRATION_COLORIMETER, /* Gives X, Y and Z. */
};

struct calibration_point {
    double reading; /* Less the dark level. For a colorimeter it is Y, after the matrix. */
    double cd_m2;
};

/* A text that is not stated is "", and a number NAN, unless it says otherwise. */
struct calibration {
    enum calibration_kind kind;
    char name[CALIBRATION_TEXT_SIZE];
    char serial[CALIBRATION_TEXT_SIZE];
    char traceable_to[CALIBRATION_TEXT_SIZE];
    struct date date;
    struct date due; /* The last day on which it holds. */

    char unit[16];         /* Of a photosensor's readings. */
    double dark[3];        /* A photosensor's is the first. 0 if not stated. */
    double cd_m2_per_unit; /* Negative for a sensor whose reading falls as the light rises. */
    struct calibration_point points[CALIBRATION_MAX_POINTS]; /* From dim to bright. */
    size_t point_count;
    bool has_matrix;
    double matrix[3][3]; /* Row, then column: corrected XYZ = matrix x measured XYZ. */

    /* What is left after the corrections, each as half the width of the 95 % interval. */
    double u95_percent;           /* Of the scale, which is the same at every level. */
    double linearity_u95_percent; /* Of the slope at any level, against the mean slope. */
    double dark_u95;              /* In the unit of the readings. */
    double xy_u95;                /* Of either chromaticity coordinate. */
};

static inline bool calibration_is_given(const struct calibration *profile)
{
    return profile && profile->kind != CALIBRATION_NONE;
}

/* A profile of no kind that states nothing. */
struct calibration calibration_blank(void);

/* "photosensor" or "colorimeter". */
const char *calibration_kind_name(enum calibration_kind kind);

/* Whether corrected readings are in cd/m². If not, they stay in the profile's unit. */
bool calibration_gives_cd_m2(const struct calibration *profile);

/* What a reading near dark is multiplied by; 1 if the profile has no scale. */
double calibration_gain(const struct calibration *profile);

/* The uncertainties that a profile adds; each is 0 without one, or if it states none.
 * The first is of a corrected reading. The second is of one such reading over another, as a share
 * of that ratio, in which the scale cancels. A `top` of INFINITY stands for a difference of two
 * readings, in which the dark level cancels too. */
double calibration_level_u95(const struct calibration *profile, double level);
double calibration_ratio_u95(const struct calibration *profile, double top, double bottom);

/* As a share, not in percent. */
double calibration_linearity_u95(const struct calibration *profile);
