/* The virtual bench: a preset's display, and the instruments as they are set up in front of it.
 * A capture's name in a folder, such as "flicker/zigzag-center", says what the display shows. A
 * name that it cannot show is an error that gives examples. Thread-safe. */
#pragma once

#include "sim/colorimeter.h"
#include "sim/high_speed_camera.h"
#include "sim/presets.h"

#define RIG_DARK 0.02       /* The photodiode's reading with no light. */
#define RIG_RATE_HZ 10000.0 /* Its usual sample rate. */
#define RIG_USUAL_SEED 1

struct rig {
    const struct preset *preset;
    unsigned seed;
    double megapixels; /* Of a photograph; 0 for about one. */
    bool is_covered;   /* No light reaches the instrument. */
};

/* Each capture has noise of its own, whatever the order in which they are taken. */
unsigned rig_seed(const struct rig *rig, const char *capture);

struct photodiode rig_photodiode(const struct rig *rig, const char *capture);

/* Fills an empty `show` with at least `seconds`, or with what the test needs if that is 0. The
 * caller frees it, after a failure too. */
bool rig_show(const struct rig *rig, const char *capture, double seconds, struct show *show,
              struct error *error);

struct colorimeter rig_colorimeter(const struct rig *rig);

/* The light that reaches the colorimeter, for "hdr/TEST/ITEM". */
bool rig_color(const struct rig *rig, const char *capture, struct xyz *light, struct error *error);

struct high_speed_camera rig_high_speed_camera(const struct rig *rig);

/* For a name such as "cmr/leading1_12ppf_0_255". The count of frames is left 0. */
bool rig_edge(const char *capture, struct moving_edge *edge, struct error *error);

/* A JPEG. On success the caller frees `*bytes`. */
bool rig_photograph(const struct rig *rig, const char *capture, uint8_t **bytes, size_t *size,
                    struct error *error);
