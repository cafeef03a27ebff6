/* A photograph reduced to the lines that could bound a screen. Thread-safe. */
#pragma once

#include "dsp/picture_lines.h"

struct sketch {
    unsigned factor;             /* Pixels of the photograph's light along each side of one here. */
    struct image levels;         /* The logarithm of the light, so that exposure does not matter. */
    struct picture_lines *lines; /* For each side. */
};

/* After success the caller frees it. */
bool sketch_make(const struct image *light, struct sketch *sketch, struct error *error);
void sketch_free(struct sketch *sketch);

static inline struct point sketch_point_to_light(const struct sketch *sketch, struct point at)
{
    return (struct point){(at.x + 0.5) * sketch->factor - 0.5, (at.y + 0.5) * sketch->factor - 0.5};
}

static inline struct point sketch_point_from_light(const struct sketch *sketch, struct point at)
{
    return (struct point){(at.x + 0.5) / sketch->factor - 0.5, (at.y + 0.5) / sketch->factor - 0.5};
}
