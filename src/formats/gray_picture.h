/* Writing 8-bit gray pictures. Thread-safe. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

struct gray_picture {
    unsigned width, height;
    const uint8_t *codes; /* Row after row, from the top. */
    double exposure_s;    /* Recorded as EXIF in a JPEG, if above 0. */
};

/* `quality` runs from 1 to 100. On success the caller frees `*bytes`. */
bool gray_picture_to_jpeg(const struct gray_picture *picture, int quality, uint8_t **bytes,
                          size_t *size, struct error *error);

bool gray_picture_write_jpeg(const struct gray_picture *picture, int quality, const char *path,
                             struct error *error);

bool gray_picture_write_png(const struct gray_picture *picture, const char *path,
                            struct error *error);
