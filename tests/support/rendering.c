#include "support/rendering.h"

#include "support/check.h"

#include <png.h>
#include <stdlib.h>

static struct rendering finish(png_image *png)
{
    png->format = PNG_FORMAT_RGB;
    const struct rendering rendering = {png->width, png->height,
                                        calloc(png->height, 3 * png->width)};
    require(rendering.rgb != NULL);
    require(png_image_finish_read(png, NULL, rendering.rgb, 0, NULL));
    return rendering;
}

struct rendering rendering_of_canvas(struct canvas *canvas)
{
    struct error error;
    const char *bytes = NULL;
    size_t size = 0;
    assert_succeeds(canvas_finish(canvas, &bytes, &size, &error), &error);
    png_image png = {.version = PNG_IMAGE_VERSION};
    require(png_image_begin_read_from_memory(&png, bytes, size));
    const struct rendering rendering = finish(&png);
    canvas_free(canvas);
    return rendering;
}

struct rendering rendering_of_file(const char *path)
{
    png_image png = {.version = PNG_IMAGE_VERSION};
    require(png_image_begin_read_from_file(&png, path));
    return finish(&png);
}

size_t rendering_find(const struct rendering *rendering, struct ink ink, struct box *bounds)
{
    struct point least = {INFINITY, INFINITY};
    struct point most = {0, 0};
    size_t count = 0;
    const uint8_t *pixel = rendering->rgb;
    for (unsigned y = 0; y < rendering->height; y++) {
        for (unsigned x = 0; x < rendering->width; x++, pixel += 3) {
            if ((uint32_t)(pixel[0] << 16 | pixel[1] << 8 | pixel[2]) == ink.rgb) {
                least = (struct point){fmin(least.x, x), fmin(least.y, y)};
                most = (struct point){fmax(most.x, x + 1), fmax(most.y, y + 1)};
                count++;
            }
        }
    }
    const double scale = CANVAS_PNG_PIXELS_PER_POINT;
    *bounds = (struct box){least.x / scale, least.y / scale, (most.x - least.x) / scale,
                           (most.y - least.y) / scale};
    return count;
}
