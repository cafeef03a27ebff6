/* A picture with one number for each pixel. */
#pragma once

#include <stddef.h>

#include "base/error.h"

struct image {
    unsigned width, height;
    float *pixels; /* Row after row, from the top. */
};

/* Makes a picture of zeros. The caller frees it. */
bool image_create(struct image *image, unsigned width, unsigned height, struct error *error);

/* Leaves it empty. An empty picture may be freed again. */
void image_free(struct image *image);

static inline size_t image_pixel_count(const struct image *image)
{
    return (size_t)image->width * image->height;
}

static inline float *image_row(const struct image *image, unsigned y)
{
    return image->pixels + (size_t)y * image->width;
}
