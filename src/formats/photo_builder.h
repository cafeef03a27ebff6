/* Turns a decoder's rows into a photograph, reducing them as they come and in any order. */
#pragma once

#include <stdint.h>

#include "base/photo.h"
#include "base/progress.h"
#include "formats/exif.h"

#define PHOTO_MAX_MEGAPIXELS 250
#define PHOTO_MAX_SIDE 65535
#define PHOTO_MAX_REDUCED_PIXELS 2500000

/* What a file says of itself. */
struct photo_header {
    unsigned width, height; /* As stored. */
    struct exif exif;
    unsigned bits;    /* Of gamma-encoded codes: 8 or 16. 0 for linear sensor values. */
    bool is_negative; /* Code 0 is white. */
    unsigned mosaic;  /* The side of a colour filter's repeating square: 2 or 6. 0 if none. */
};

/* Start from {0}, and free it whatever happens. */
struct photo_builder {
    const struct progress *progress; /* May be NULL. */
    struct photo_header header;
    unsigned factor; /* File pixels along each side of a reduced one. */
    unsigned shrink; /* The part of `factor` that the decoder sees to itself; 1 at the start. */
    struct image light, clipped;    /* Not yet upright. */
    float *row_light, *row_clipped; /* Room for one row. */
    float *light_of_code;
    size_t pixels_added, pixels_reported;
};

/* Pixels of one row: `count` of them, from column `x`, `step` columns apart. */
struct photo_run {
    unsigned x, y, step, count;
};

/* Samples of the header's depth, in this machine's byte order. For gray, all three are the same. */
struct photo_codes {
    const void *colours[3];
    unsigned stride; /* Samples from one pixel to the next. */
};

/* For pixels of `samples` samples each, of which the first `colours` (1 or 3) are not alpha. */
struct photo_codes photo_codes_interleaved(const void *row, unsigned bits, unsigned colours,
                                           unsigned samples);

/* Refuses a picture past the limits. */
bool photo_builder_start(struct photo_builder *builder, const struct photo_header *header,
                         struct error *error);

/* Both fail only when cancelled. A run lies within the picture. */
bool photo_builder_add_codes(struct photo_builder *builder, struct photo_run run,
                             const struct photo_codes *codes, struct error *error);
/* Adds what the caller has put in `row_light` and `row_clipped` (0 or 1). */
bool photo_builder_add_row(struct photo_builder *builder, struct photo_run run,
                           struct error *error);

/* Call it once. On success the caller frees `photo`. */
bool photo_builder_finish(struct photo_builder *builder, struct photo *photo, struct error *error);

void photo_builder_free(struct photo_builder *builder);
