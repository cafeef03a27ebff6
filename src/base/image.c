#include "base/image.h"

#include <stdlib.h>

bool image_create(struct image *image, unsigned width, unsigned height, struct error *error)
{
    *image = (struct image){0};
    if (width == 0 || height == 0) {
        return FAIL(error, "a picture of %u x %u pixels is empty", width, height);
    }
    float *pixels = calloc((size_t)width * height, sizeof *pixels);
    if (!pixels) {
        return FAIL_MEMORY(error);
    }
    *image = (struct image){width, height, pixels};
    return true;
}

void image_free(struct image *image)
{
    free(image->pixels);
    *image = (struct image){0};
}
