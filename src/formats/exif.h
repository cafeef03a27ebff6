/* The two EXIF fields that bear on a measurement. Thread-safe. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* What stands before the TIFF structure in a JPEG's APP1 segment. */
#define EXIF_PREFIX "Exif\0\0"
#define EXIF_PREFIX_SIZE 6

struct exif {
    unsigned orientation; /* 1 to 8; anything else counts as upright. */
    double exposure_s;    /* Unknown unless finite and above 0. */
};

/* `bytes` start with the TIFF header. Fields that are absent or unreadable come back as 0. */
struct exif exif_parse(const uint8_t *bytes, size_t size);

/* An APP1 segment's content, or NULL if memory ran out. The caller frees it. */
uint8_t *exif_of_exposure(double exposure_s, unsigned *size);
