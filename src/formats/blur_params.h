/* What a ClearMR lab states about each recording: in blur_params.csv, the table of VESA's tool, and
 * in the recording's name. Thread-safe. */
#pragma once

#include "base/error.h"

#include <stddef.h>

#define BLUR_PARAMS_MAX_ROWS 10000

enum blur_param {
    BLUR_PPF,
    BLUR_HZ,
    BLUR_SCALE, /* Camera pixels for each display pixel. */
    BLUR_VRES,
    BLUR_HRES,
    BLUR_CAMERA_FPS,
    BLUR_SENSOR_DENSITY, /* Pixels per centimetre. */
    BLUR_DIAGONAL,       /* Inches. */
    BLUR_PARAM_COUNT,
};

struct blur_param_kind {
    const char *column;
    const char *flag; /* Of VESA's tool, and ours. */
    const char *meaning;
    double least, greatest;
    bool is_whole;
};

extern const struct blur_param_kind BLUR_PARAM_KINDS[BLUR_PARAM_COUNT];

struct blur_row {
    char *name;
    size_t line;                     /* 0 for a recording that no table lists. */
    double values[BLUR_PARAM_COUNT]; /* 0 where none is given. */
};

/* Start from {0}. */
struct blur_params {
    struct blur_row *rows;
    size_t count;
    size_t capacity;
};

/* An error names `path`. The caller frees `params`, after a failure too. */
bool blur_params_read(const char *path, struct blur_params *params, struct error *error);

/* Adds a row without values. Returns NULL, with `error` set, if there is no room. */
struct blur_row *blur_params_add(struct blur_params *params, const char *name, struct error *error);

void blur_params_free(struct blur_params *params);

/* What a name such as monitor_239Hz_2ppf_0_212_C001H001S0001 says. */
struct blur_name {
    double ppf, hz; /* 0 if it does not say. */
    bool has_levels;
    unsigned low, high; /* 8-bit codes. */
};

struct blur_name blur_name_read(const char *name);
