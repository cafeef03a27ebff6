/* The record of how a capture was made, which lies beside it as FILE.capture.ini. Thread-safe. */
#pragma once

#include <stdint.h>

#include "base/calibration.h"
#include "base/path.h"

#define SIDECAR_FORMAT 1
#define SIDECAR_SUFFIX ".capture.ini"
#define SIDECAR_TEXT_SIZE 176 /* With its key, a text fits on a line of an INI file. */

/* Plain data. A text that is not stated is "", and a number NAN. */
struct sidecar {
    char kind[SIDECAR_TEXT_SIZE]; /* "sensor", "colorimeter" or "camera". */
    char uri[SIDECAR_TEXT_SIZE];
    char model[SIDECAR_TEXT_SIZE];
    char serial[SIDECAR_TEXT_SIZE];
    char firmware[SIDECAR_TEXT_SIZE];
    bool is_simulated;

    char started[SIDECAR_TEXT_SIZE]; /* UTC, as in 2026-03-31T09:30:00Z. */
    bool is_complete;
    char interruption[SIDECAR_TEXT_SIZE]; /* Why it is not. */
    double count;                         /* Of samples on each channel, or of frames. */

    double rate_hz;
    double exposure_s;
    double channel; /* The instrument's, which is the file's first. */
    char unit[SIDECAR_TEXT_SIZE];
    double range; /* These four are in `unit`. */
    double floor;
    double ceiling;
    double dark;                     /* Of the first channel. */
    char profile[SIDECAR_TEXT_SIZE]; /* A path from the capture folder. */
};

struct sidecar sidecar_blank(void);

/* Where the sidecar of the capture at `capture` lies. */
bool sidecar_path(const char *capture, struct path *path, struct error *error);

/* Whether the capture at `capture` has one. */
bool sidecar_exists(const char *capture);

/* These take the path of the capture, not of its sidecar. Errors name the sidecar. */
bool sidecar_read(const char *capture, struct sidecar *sidecar, struct error *error);
bool sidecar_write(const char *capture, const struct sidecar *sidecar, struct error *error);

/* Whether both name the same instrument. */
bool sidecar_same_instrument(const struct sidecar *a, const struct sidecar *b);
