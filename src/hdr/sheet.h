/* A DisplayHDR run's readings, sorted by what each one measured. Thread-safe. */
#pragma once

#include "base/findings.h"
#include "base/readings.h"
#include "hdr/meter.h"

enum hdr_spot {
    SPOT_PATCH,
    SPOT_FLASH,
    SPOT_LONG,
    SPOT_CORNER_WHITE,
    SPOT_CORNER_BLACK,
    SPOT_CHECKER50_WHITE,
    SPOT_CHECKER50_BLACK,
    SPOT_CHECKER5_WHITE,
    SPOT_CHECKER5_BLACK,
    SPOT_CHECKER_WHITE,
    SPOT_CHECKER_BLACK,
    SPOT_CONTRAST_WHITE,
    SPOT_CONTRAST_BLACK,
    SPOT_PATCH_RED, /* Green and blue follow each red. */
    SPOT_PATCH_GREEN,
    SPOT_PATCH_BLUE,
    SPOT_FULL_RED,
    SPOT_FULL_GREEN,
    SPOT_FULL_BLUE,
    SPOT_TRACKING,
    SPOT_COLOR,
    SPOT_SDR_WHITE,
    SPOT_SDR_BLACK,
    SPOT_HDR_WHITE,
    SPOT_HDR_BLACK,
    SPOT_CRUSH, /* One for each of HDR_CRUSH_LEVELS_CD_M2. */
    SPOT_SUBTITLE_ON = SPOT_CRUSH + HDR_CRUSH_LEVEL_COUNT,
    SPOT_SUBTITLE_OFF,
    SPOT_BIT_DEPTH,
    SPOT_UNKNOWN,
    SPOT_COUNT,
};

struct hdr_spot_name {
    const char *test;
    const char *item; /* NULL where it is free, or a set's white. */
};

extern const struct hdr_spot_name HDR_SPOT_NAMES[SPOT_UNKNOWN];

struct hdr_row {
    struct reading reading; /* A luminance below 0 is made 0. */
    enum hdr_spot spot;
    double set_cd_m2; /* A colour's white; 0 in other rows. */
    /* Each NAN without codes. The differences are given under each bias of the meter. */
    struct xyz target;
    double delta_e_itp[HDR_BIASES];
    double delta_tp[HDR_BIASES];
};

/* The rows of one spot, in order of their set, then of time, then of line. */
struct hdr_series {
    const struct hdr_row **rows;
    double *cd_m2;
    size_t count;
    size_t unusable_line; /* The first row that lacks its codes or its set's white, or 0. */
};

struct hdr_sheet {
    struct hdr_row *rows; /* In the file's order. */
    size_t count;
    struct hdr_series spots[SPOT_COUNT]; /* The first owns the memory of all. */
    struct hdr_meter meter;
};

/* Rows that belong to no test become findings. The caller frees `sheet`, after a failure too. */
bool hdr_sheet_create(struct hdr_sheet *sheet, const struct readings *readings,
                      struct hdr_meter meter, struct findings *findings, struct error *error);

void hdr_sheet_free(struct hdr_sheet *sheet);

/* Each NAN for an empty series. */
double hdr_series_least(const struct hdr_series *series);
double hdr_series_greatest(const struct hdr_series *series);
double hdr_series_mean(const struct hdr_series *series);
