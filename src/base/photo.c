#include "base/photo.h"

struct point photo_point_to_file(const struct photo *photo, struct point in_light)
{
    return (struct point){(in_light.x + 0.5) * photo->scale - 0.5 + photo->margin.x,
                          (in_light.y + 0.5) * photo->scale - 0.5 + photo->margin.y};
}

struct point photo_point_to_light(const struct photo *photo, struct point in_file)
{
    return (struct point){(in_file.x - photo->margin.x + 0.5) / photo->scale - 0.5,
                          (in_file.y - photo->margin.y + 0.5) / photo->scale - 0.5};
}

void photo_free(struct photo *photo)
{
    image_free(&photo->light);
    image_free(&photo->clipped);
    *photo = (struct photo){0};
}
