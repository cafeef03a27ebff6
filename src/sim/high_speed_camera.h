/* A simulated high-speed macro camera, fixed in front of a panel across which an edge moves. */
#pragma once

#include "base/frames.h"
#include "sim/panel.h"

/* Of the time between frames, the shutter is open for this much. */
#define HIGH_SPEED_OPEN_SHARE 0.98

/* Readings are 12-bit counts. A field left 0 is off, but for the first four and `white`. */
struct high_speed_camera {
    unsigned width;
    unsigned height;
    double rate_hz;
    double scale; /* Camera pixels to a display pixel. */

    double white;      /* The count above `black` of a white pixel's brightest stripe. */
    double black;      /* The count with no light. The recording does not state it. */
    double blur_px;    /* The lens's standard deviation, in camera pixels. */
    double vignetting; /* The share of light lost at the left and right ends. */
    double tilt_deg;   /* The panel's columns lean to the right, going down, by this much. */
    double read_noise; /* RMS counts, at any light. */
    double shot_noise; /* The variance that each count of light adds. */
    unsigned seed;     /* For the noise, the phase of the refresh and the place of the grid. */

    unsigned first_height; /* In a folder, that of the first recording at each speed. */
};

/* A bar's edge on a panel that runs at its greatest rate. */
struct moving_edge {
    int from_code; /* What pixels show before the edge reaches them, */
    int to_code;   /* and after. */
    unsigned ppf;  /* Pixels a refresh; 1 at least. */
    bool is_leftward;
    size_t frames; /* How many are recorded; 0 for one more than a refresh holds. */
};

/* A careful set-up: 768 x 16 pixels at 10,000 frames a second, and 13.5 to a display pixel. */
struct high_speed_camera high_speed_camera_default(void);

/* The edge passes the middle of the picture halfway through the recording. Frames are rendered
 * when read, and the same arguments give the same frames in any order. No argument need outlive the
 * call. On success the caller closes `frames` with frames_close. Thread-safe. */
bool high_speed_camera_film(const struct high_speed_camera *camera, const struct panel *panel,
                            struct moving_edge edge, struct frames *frames, struct error *error);
