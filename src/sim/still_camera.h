/* A simulated photograph of a monitor that shows the moving box. */
#pragma once

#include <stdint.h>

#include "base/photo.h"
#include "sim/moving_box.h"

/* Light is a share of full scale. A field left 0 is off. */
struct still_camera {
    unsigned width;
    unsigned height;
    struct point corners[4]; /* Of the screen, clockwise from the top left, in pixels. */
    double level;            /* An ordinary cell. */
    double black;            /* What the panel leaks during the exposure. */
    double wall;             /* The room around the bezel. */
    double vignetting;       /* The share of light lost at the photograph's corners. */
    double noise;            /* RMS at full scale; it shrinks as the root of the light. */
    unsigned seed;
};

/* A careful set-up in a dim room: slightly askew, with the screen filling most of the frame. */
struct still_camera still_camera_default(void);

/* The caller frees `photo` with photo_free. The same arguments give the same picture. Thread-safe.
 */
bool still_camera_shoot(const struct still_camera *camera, const struct moving_box *box,
                        struct photo *photo, struct error *error);

/* Shoots, and gives a JPEG that records its exposure. On success the caller frees `*bytes`.
 * Thread-safe. */
bool still_camera_jpeg(const struct still_camera *camera, const struct moving_box *box,
                       uint8_t **bytes, size_t *size, struct error *error);

/* Shoots, and saves the picture as a JPEG that records its exposure. Thread-safe. */
bool still_camera_save(const struct still_camera *camera, const struct moving_box *box,
                       const char *path, struct error *error);
