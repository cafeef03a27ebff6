/* The tiers, tests, limits and procedure of VESA's DisplayHDR CTS, by revision. Thread-safe. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "standards/limit_list.h"

enum hdr_revision {
    HDR_CTS_1_1,
    HDR_CTS_1_2,
};

#define HDR_CTS_DEFAULT HDR_CTS_1_2
#define HDR_CTS_CHOICES "1.1|1.2" /* In the order of the enumeration. */

const char *hdr_revision_name(enum hdr_revision revision);

struct hdr_tier {
    const char *name;  /* As on the command line and in JSON, such as "tb400". */
    const char *title; /* Such as "True Black 400". */
    double peak_cd_m2;
    bool is_true_black;
};

/* In rising order of rank, which puts True Black above the others. */
#define HDR_TIER_COUNT 9
#define HDR_FIRST_TRUE_BLACK 5
extern const struct hdr_tier HDR_TIERS[HDR_TIER_COUNT];

/* Points into HDR_TIERS; NULL if there is no such tier. Letter case does not matter. */
const struct hdr_tier *hdr_tier_named(const char *name);

/* The next one up of the same kind, or NULL. */
const struct hdr_tier *hdr_tier_above(const struct hdr_tier *tier);

enum hdr_criterion {
    HDR_PATCH,
    HDR_PATCH_STABILITY,
    HDR_FLASH,
    HDR_LONG,
    HDR_CORNER_WHITE,
    HDR_CORNER_BLACK,
    HDR_STOPS50,
    HDR_STOPS5,
    HDR_CHECKER_BLACK,
    HDR_CONTRAST,
    HDR_BT709,
    HDR_P3,
    HDR_RGB_PATCH,
    HDR_RGB_FULL,
    HDR_TRACKING,
    HDR_COLOR,
    HDR_VS_SDR,
    HDR_CRUSH,
    HDR_SUBTITLE,
    HDR_RISE,
    HDR_EDID,
    HDR_TEST_COUNT,
    /* Not tests of their own: the Delta-E ITP that `tracking` allows in each band of luminance. */
    HDR_TRACKING_UNDER_15 = HDR_TEST_COUNT,
    HDR_TRACKING_FROM_15,
    HDR_TRACKING_FROM_50,
    HDR_TRACKING_FROM_100,
    HDR_TRACKING_FROM_200,
    HDR_CRITERION_COUNT,
};

enum hdr_comparison {
    HDR_AT_LEAST,
    HDR_ABOVE,
    HDR_AT_MOST,
    HDR_BELOW,
};

struct hdr_criterion_kind {
    const char *name;  /* As in JSON and in a limit's key. */
    const char *title; /* What the value is. */
    const char *unit;  /* "" for a plain ratio. */
    enum hdr_comparison comparison;
    int decimals; /* Enough to show a value beside its limit. */
};

extern const struct hdr_criterion_kind HDR_CRITERIA[HDR_CRITERION_COUNT];

/* One tier under one revision, with a lab's overrides, which may be NULL. */
struct hdr_rules {
    enum hdr_revision revision;
    const struct hdr_tier *tier;
    const struct limits *limits;
};

/* The value is NAN where the tier does not have the test. */
struct limit hdr_limit(const struct hdr_rules *rules, enum hdr_criterion criterion);

void hdr_list_limits(const struct limits *limits, struct limit_list *list);

/* The targets that `tracking` judges. */
struct hdr_range {
    double from_cd_m2;
    double to_cd_m2;
};

struct hdr_range hdr_tracking_range(const struct hdr_rules *rules);
enum hdr_criterion hdr_tracking_band(double target_cd_m2);

/* The procedure of CTS 1.1, which is taken to hold for 1.2. */
#define HDR_SUSTAINED_READINGS 30 /* The patch and the long duration, a minute apart. */
#define HDR_SUSTAINED_S (60.0 * (HDR_SUSTAINED_READINGS - 1))
#define HDR_FLASHES 5
#define HDR_CORNER_WHITES 2
#define HDR_CHECKER_BLACKS 2
#define HDR_BRIGHT_CHECKER_CD_M2 50.0
#define HDR_DIM_CHECKER_CD_M2 5.0
#define HDR_TRUE_BLACK_READINGS 10

/* New in 1.2 (VESA's 2025 workshop slides). */
#define HDR_COLORS_IN_SET 96
#define HDR_DIM_SET_CD_M2 50.0
#define HDR_MIDDLE_SET_CD_M2 100.0
#define HDR_BRIGHT_SET_SHARE 0.5 /* Of the tier. */
#define HDR_CRUSH_LEVEL_COUNT 5
extern const double HDR_CRUSH_LEVELS_CD_M2[HDR_CRUSH_LEVEL_COUNT]; /* Rising. */

/* The meter that CTS 1.1 asks for. Its tolerance on black holds down to the floor. */
#define HDR_METER_WHITE_PERCENT 2.0
#define HDR_METER_BLACK_PERCENT 4.0
#define HDR_METER_XY 0.003
double hdr_meter_floor_cd_m2(const struct hdr_tier *tier);
