/* The one pass over a recording's pixels: each frame becomes the means of its columns. */
#pragma once

#include "base/frames.h"
#include "base/image.h"
#include "base/progress.h"

#define CMR_MAX_BANDS 16

/* Counts above black, in the camera's own orientation. */
struct cmr_columns {
    unsigned width, height; /* Of a frame. */
    size_t frame_count;
    unsigned band_count;  /* Horizontal strips of nearly equal height, from the top. */
    float *whole;         /* frame_count x width: means over the whole height. */
    float *bands;         /* frame_count x band_count x width. */
    unsigned peak;        /* The greatest count in any pixel, black included. */
    double clipped_share; /* Of all pixels, those that the sensor saturated in. */
};

/* Reads the first `frame_count` frames, and subtracts `dark`, a picture of the same size taken
 * with the lens capped, or the header's black level if that is NULL. `progress` may be NULL. The
 * caller frees the columns. Any thread may call it, each with its own `frames`. */
bool cmr_columns_read(const struct frames *frames, size_t frame_count, const struct image *dark,
                      const struct progress *progress, struct cmr_columns *columns,
                      struct error *error);

/* Safe on zeroed columns. */
void cmr_columns_free(struct cmr_columns *columns);

/* Averages a recording made with the lens capped. The caller frees the picture. */
bool cmr_dark_frame(const struct frames *frames, const struct progress *progress,
                    struct image *dark, struct error *error);

static inline const float *cmr_columns_of_frame(const struct cmr_columns *columns, size_t frame)
{
    return columns->whole + frame * columns->width;
}

static inline const float *cmr_columns_of_band(const struct cmr_columns *columns, size_t frame,
                                               unsigned band)
{
    return columns->bands + (frame * columns->band_count + band) * columns->width;
}

/* The first row of a band; for `band_count`, the height. */
static inline unsigned cmr_band_top(const struct cmr_columns *columns, unsigned band)
{
    return (unsigned)((size_t)band * columns->height / columns->band_count);
}
