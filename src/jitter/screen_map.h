/* Where each place on a screen lies in a picture: perspective, then the lens. Thread-safe. */
#pragma once

#include "dsp/homography.h"
#include "jitter/corners.h"

/* One radial term about the picture's middle. */
struct lens {
    struct point axis;
    double reach_px; /* Half the picture's diagonal. */
    double barrel;   /* The share by which the picture's corner is drawn in; below 0, pincushion. */
};

struct screen_map {
    struct lens lens;
    struct homography perspective; /* From the screen to what a perfect lens would show. */
};

struct lens lens_of_picture(unsigned width, unsigned height, double barrel);

/* From the picture to what a perfect lens would show, and back. */
struct point lens_undo(const struct lens *lens, struct point seen);
struct point lens_apply(const struct lens *lens, struct point ideal);

struct screen_map screen_map_through(const struct lens *lens, const struct corners *seen);

/* `across` and `down` run from 0 to 1 over the screen. */
struct point screen_map_point(const struct screen_map *map, double across, double down);
