#include "base/parallel.h"
#include "dsp/image_sample.h"
#include "jitter/screen.h"

/* The map is taken as straight over this many samples, which errs by under 0.1 pixel. */
#define SAMPLES_PER_KNOT 16

struct straightening {
    const struct photo *photo;
    const struct screen_map *map;
    struct image *light;
    struct image *clipped;                 /* May be NULL. */
    unsigned samples_across, samples_down; /* In each new pixel. */
};

/* Enough that no pixel of the photograph is stepped over. */
static unsigned samples_for(const struct photo *photo, const struct corners *corners,
                            int first_side, unsigned pixels)
{
    const struct point *at = corners->at;
    const double longer_px =
        fmax(point_distance(at[first_side], at[first_side + 1]),
             point_distance(at[first_side + 2], at[(first_side + 3) % CORNER_COUNT]));
    return (unsigned)fmax(1, ceil(longer_px / photo->scale / pixels));
}

static struct point source_of(const struct straightening *job, double across, double down)
{
    return photo_point_to_light(job->photo, screen_map_point(job->map, across, down));
}

static float nearest_pixel(const struct image *image, struct point at)
{
    const unsigned x = (unsigned)(image_sample_clamp(at.x, image->width) + 0.5);
    const unsigned y = (unsigned)(image_sample_clamp(at.y, image->height) + 0.5);
    return image_row(image, y)[x];
}

static void add_line(const struct straightening *job, unsigned row, double down)
{
    const size_t count = (size_t)job->light->width * job->samples_across;
    const float weight = 1.0F / (float)(job->samples_across * job->samples_down);
    float *light = image_row(job->light, row);
    float *clipped = job->clipped ? image_row(job->clipped, row) : NULL;
    struct point from = source_of(job, 0.5 / count, down);
    unsigned column = 0;
    unsigned taken = 0;
    for (size_t first = 0; first < count; first += SAMPLES_PER_KNOT) {
        const size_t run = count - first < SAMPLES_PER_KNOT ? count - first : SAMPLES_PER_KNOT;
        const struct point to = source_of(job, (first + run + 0.5) / count, down);
        const struct point step = {(to.x - from.x) / run, (to.y - from.y) / run};
        for (size_t i = 0; i < run; i++, from.x += step.x, from.y += step.y) {
            light[column] += weight * image_sample(&job->photo->light, from);
            if (clipped) {
                clipped[column] += weight * nearest_pixel(&job->photo->clipped, from);
            }
            if (++taken == job->samples_across) {
                taken = 0;
                column++;
            }
        }
    }
}

static void fill_row(void *context, size_t row)
{
    const struct straightening *job = context;
    for (unsigned line = 0; line < job->samples_down; line++) {
        add_line(job, (unsigned)row, (row + (line + 0.5) / job->samples_down) / job->light->height);
    }
}

bool screen_straighten(const struct photo *photo, const struct screen *screen, unsigned width,
                       unsigned height, struct image *light, struct image *clipped,
                       struct error *error)
{
    if (!image_create(light, width, height, error)) {
        return false;
    }
    if (clipped && !image_create(clipped, width, height, error)) {
        image_free(light);
        return false;
    }
    struct straightening job = {
        .photo = photo,
        .map = &screen->map,
        .light = light,
        .clipped = clipped,
        .samples_across = samples_for(photo, &screen->corners, 0, width),
        .samples_down = samples_for(photo, &screen->corners, 1, height),
    };
    parallel_for(height, fill_row, &job);
    return true;
}

bool screen_glimpse(const struct photo *photo, const struct screen *screen, unsigned width,
                    unsigned height, struct image *light, struct error *error)
{
    if (!image_create(light, width, height, error)) {
        return false;
    }
    struct straightening job = {
        photo, &screen->map, light, NULL, samples_for(photo, &screen->corners, 0, width), 1};
    parallel_for(height, fill_row, &job);
    return true;
}
