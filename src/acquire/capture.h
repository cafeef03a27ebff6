/* Measuring with a live instrument, into a capture folder. Thread-safe: an instrument that another
 * thread or process has is refused at once. */
#pragma once

#include "acquire/driver.h"
#include "base/findings.h"
#include "formats/sidecar.h"

#define CAPTURE_DARK "dark" /* The name of the dark step. */
#define CAPTURE_FILE_SIZE 192
#define CAPTURE_MAX_READINGS 10000

/* What is left 0 or NULL takes the default that suits the name and the instrument. */
struct capture_request {
    const char *uri;
    const char *folder; /* Made if absent. NULL for a colorimeter's readings that are not kept. */
    /* As "flicker/zigzag-center", "g2g/loop", "jitter/24-a", "cmr/NAME" or CAPTURE_DARK. For a
     * colorimeter it is "hdr/TEST/ITEM", or NULL with no folder. */
    const char *name;
    const char *profile; /* The path of a calibration profile, which is copied into the folder. */

    double duration_s;
    double rate_hz;
    double range;           /* A full scale in the sensor's unit; 0 is automatic. */
    unsigned channel;       /* From 1. */
    unsigned channel_count; /* How many, from `channel` up. */

    unsigned frames;
    double exposure_s;

    unsigned count;    /* Of a colorimeter's readings. */
    double interval_s; /* From the start of one to the start of the next. */
    const char *codes; /* "R,G,B" of the patch that is shown, for the table. */
    bool zero;         /* Zero the colorimeter first. With a `count` of 0, do nothing else. */
    bool flicker;      /* Also take the colorimeter's own flicker figure. */
    /* May be NULL. Called between the zeroing and the readings, to have the meter uncovered. */
    bool (*after_zero)(struct error *error);
};

struct capture_reading {
    struct xyz color; /* In cd/m², as the meter gave it. */
    double jeita_db;  /* NAN unless asked for. */
};

struct capture_outcome {
    struct sidecar record;
    struct calibration profile;      /* Zeroed if there is none. */
    char file[CAPTURE_FILE_SIZE];    /* From the folder; "" if nothing was kept. */
    char earlier[CAPTURE_FILE_SIZE]; /* The folder, from the same, that an earlier take went to. */
    double least, greatest;          /* Of a sensor's first channel; otherwise NAN. */
    struct capture_reading *readings;
    size_t reading_count;
    struct findings findings;
};

/* Checks what can be checked without the instrument, and touches nothing. */
bool acquire_check(const struct capture_request *request, struct error *error);

/* Takes a capture, the dark step or a colorimeter's readings. After a failure or a cancel, what was
 * captured is kept and marked, and `outcome->file` names it. The caller frees `outcome` either way.
 * `progress` may be NULL. */
bool acquire_capture(const struct capture_request *request, const struct progress *progress,
                     struct capture_outcome *outcome, struct error *error);

void capture_outcome_free(struct capture_outcome *outcome);

/* The same with a driver of the caller's, whatever the URI's scheme. */
bool acquire_capture_with(const struct driver *driver, const struct capture_request *request,
                          const struct progress *progress, struct capture_outcome *outcome,
                          struct error *error);

struct device_description {
    const struct driver *driver;
    const char *kind; /* "sensor", "colorimeter" or "camera". */
    struct identity identity;
    struct sensor_abilities abilities; /* Zeroed unless it is a sensor. */
};

/* Opens an instrument, asks what it is and closes it. */
bool acquire_describe(const char *uri, const struct progress *progress,
                      struct device_description *description, struct error *error);
