/* A photograph as the analyses see it: upright, gray, in linear light and of a handy size. */
#pragma once

#include "base/image.h"
#include "base/point.h"

/* How the codes of a JPEG, PNG or TIFF file are taken to relate to light. */
#define PHOTO_GAMMA 2.2

/* In the file's pixels and in those of `light`, (0, 0) is the middle of the top-left one. */
struct photo {
    unsigned width, height; /* The file's own size, once upright. */
    struct image light;     /* 0 is black and 1 full scale. Noise in RAW goes below 0. */
    struct image clipped;   /* The share of each pixel of `light` saturated in any colour. */
    double scale;           /* File pixels along each side of a pixel of `light`. */
    struct point margin;    /* File pixels left of and above `light`; fewer than `scale`. */
    double exposure_s;      /* NAN if the file records none. */
    bool is_linear;         /* Sensor values from a RAW file; otherwise PHOTO_GAMMA was assumed. */
};

struct point photo_point_to_file(const struct photo *photo, struct point in_light);
struct point photo_point_to_light(const struct photo *photo, struct point in_file);

/* Leaves it empty. An empty photograph may be freed again. */
void photo_free(struct photo *photo);
