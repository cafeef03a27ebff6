/* A gray JPEG that evidence holds as a data URI. Thread-safe. */
#pragma once

#include <jansson.h>

#include "report/canvas.h"

struct embedded_picture {
    unsigned width, height;
    uint8_t *pixels;
    uint8_t *jpeg; /* NULL if the pixels were shrunk. */
    size_t jpeg_size;
};

/* `shrink` is 1, 2, 4 or 8. False if `uri` is no such picture or memory is short. The caller frees
 * the picture in either case. */
bool embedded_picture_read(const json_t *uri, unsigned shrink, struct embedded_picture *picture);
void embedded_picture_free(struct embedded_picture *picture);

static inline struct picture picture_of_embedded(const struct embedded_picture *picture)
{
    return (struct picture){picture->width, picture->height, picture->pixels, picture->jpeg,
                            picture->jpeg_size};
}
