/* What a driver offers: one table of operations for each kind of instrument that it can be.
 *
 * One thread at a time uses an open instrument. Every operation ends by a time-out of its own, and
 * stops soon after `progress`, which may be NULL, is cancelled. An error says what happened and
 * what to do; the caller puts the URI in front. After any error, closing and opening again must
 * work. */
#pragma once

#include <stdint.h>

#include "acquire/uri.h"
#include "base/progress.h"
#include "base/text.h"
#include "color/xyz.h"

/* What an instrument says of itself. Valid UTF-8; empty where it does not say. */
struct identity {
    char model[64];
    char serial[64];
    char firmware[64];
    bool is_simulated;
};

/* What the display under test shows, for the virtual bench. Real instruments see it themselves. */
struct stimulus {
    const char
        *capture;    /* Its name in a capture folder, such as "flicker/zigzag-center"; or NULL. */
    bool is_covered; /* The dark step. */
};

#define SENSOR_MAX_CHANNELS 8
#define SENSOR_MAX_RANGES 8

/* Known once it is open. */
struct sensor_abilities {
    unsigned channels;
    double default_rate_hz;
    double max_rate_hz;               /* Of one channel alone. */
    double ranges[SENSOR_MAX_RANGES]; /* Full scales, rising. */
    size_t range_count;               /* 0 if it has no choice. */
    char unit[16];
};

struct sensor_scan {
    unsigned channels[SENSOR_MAX_CHANNELS]; /* Rising, from 1. */
    size_t channel_count;
    size_t range; /* An index into `ranges`. */
    double rate_hz;
    double duration_s;
    struct stimulus stimulus;

    /* Set by `start`, as is the rate that it really runs at. */
    uint64_t row_count; /* How many will come: fewer than asked, if its memory holds no more. */
    float floor;        /* Readings at or beyond these are saturated; infinite if it cannot say. */
    float ceiling;
};

struct sensor_operations {
    bool (*open)(const struct uri *uri, const struct progress *progress, void **sensor,
                 struct identity *identity, struct sensor_abilities *abilities,
                 struct error *error);
    bool (*start)(void *sensor, struct sensor_scan *scan, const struct progress *progress,
                  struct error *error);
    /* Gives 1 to `max_rows` rows, each a value for every channel. No sample is ever skipped: all
     * that came before an overrun or an unplugging is given first, and then it fails. */
    bool (*read)(void *sensor, float *rows, size_t max_rows, size_t *row_count,
                 const struct progress *progress, struct error *error);
    void (*stop)(void *sensor); /* Safe at any time. A new scan may follow. */
    void (*close)(void *sensor);
};

struct colorimeter_operations {
    bool (*open)(const struct uri *uri, const struct progress *progress, void **meter,
                 struct identity *identity, struct error *error);
    /* In cd/m². `stimulus->capture` is as "hdr/patch/white". */
    bool (*read)(void *meter, const struct stimulus *stimulus, struct xyz *color,
                 const struct progress *progress, struct error *error);
    /* These two are NULL where the instrument or its known protocol has no such thing. */
    bool (*zero)(void *meter, const struct progress *progress, struct error *error);
    bool (*read_flicker)(void *meter, double *jeita_db, const struct progress *progress,
                         struct error *error);
    void (*close)(void *meter);
};

/* What is left 0 stays as the camera has it. */
struct camera_take {
    double rate_hz;
    double exposure_s;
    size_t frame_count;
    struct stimulus stimulus;

    /* Set by `start`, as are the first two to what the camera really does. */
    unsigned width, height;
    unsigned white; /* The greatest value of a pixel. */
};

/* A video camera has `start`, `read` and `stop`; a still camera has `fetch`. The rest are NULL. */
struct camera_operations {
    bool (*open)(const struct uri *uri, const struct progress *progress, void **camera,
                 struct identity *identity, struct error *error);
    bool (*start)(void *camera, struct camera_take *take, const struct progress *progress,
                  struct error *error);
    /* The next frame, linear and from the top row. Fails rather than skip one. */
    bool (*read)(void *camera, uint16_t *pixels, const struct progress *progress,
                 struct error *error);
    void (*stop)(void *camera);
    /* Gives a photograph as the camera's own file, and that file's name. The caller frees `*bytes`.
     */
    bool (*fetch)(void *camera, const struct stimulus *stimulus, uint8_t **bytes, size_t *size,
                  struct text *name, const struct progress *progress, struct error *error);
    void (*close)(void *camera);
};

struct driver {
    const char *scheme;
    const char *title;
    const char *example;        /* A URI. */
    const char *tested_against; /* Such as "a USB emulator, not hardware". */

    /* Adds the URIs of those that the system already knows to be attached, sending nothing to any
     * port or network. NULL for an instrument that the user must name. */
    bool (*list)(struct strings *uris, struct error *error);

    /* NULL for a kind that it cannot be. */
    const struct sensor_operations *sensor;
    const struct colorimeter_operations *colorimeter;
    const struct camera_operations *camera;
};
