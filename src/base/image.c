#include "base/image.h"

#include <stdlib.h>
#include <string.h>

#include "base/samples.h"

bool image_create(struct image *image, unsigned width, unsigned height, struct error *error)
{
    *image = (struct image){0};
    if (width == 0 || height == 0) {
        return FAIL(error, "a picture of %u x %u pixels is empty", width, height);
    }
    float *pixels = samples_allocate((size_t)width * height);
    if (!pixels) {
        return FAIL_MEMORY(error);
    }
    memset(pixels, 0, (size_t)width * height * sizeof *pixels);
    *image = (struct image){width, height, pixels};
    return true;
}

void image_free(struct image *image)
{
    free(image->pixels);
    *image = (struct image){0};
}
