/* A PNG that the canvas drew, read back by libpng. */
#pragma once

#include "report/canvas.h"

struct rendering {
    unsigned width, height;
    uint8_t *rgb; /* The caller frees it. */
};

/* Finishes and frees the canvas. */
struct rendering rendering_of_canvas(struct canvas *canvas);
struct rendering rendering_of_file(const char *path);

/* The number of pixels of just this colour, and the box in points that holds them. */
size_t rendering_find(const struct rendering *rendering, struct ink ink, struct box *bounds);
