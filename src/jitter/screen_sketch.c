#include "jitter/screen_sketch.h"

#include "base/parallel.h"
#include "dsp/image_sample.h"
#include "dsp/stats.h"

/* The smallest screen covers about 4 % of the picture, so this quantile is at least as bright. */
#define BRIGHT_QUANTILE 0.97
#define SURVEY_SIDE 48

/* Added to the light before its logarithm is taken, so that noise in the dark makes no steps. */
#define FLOOR_SHARE 0.025
#define LEAST_FLOOR 1e-4

struct sketching {
    const struct image *light;
    struct sketch *sketch;
    float floor;
    bool is_done[SIDE_COUNT];
};

static float floor_for(const struct image *light)
{
    double values[SURVEY_SIDE * SURVEY_SIDE];
    size_t count = 0;
    for (int row = 0; row < SURVEY_SIDE; row++) {
        for (int column = 0; column < SURVEY_SIDE; column++) {
            values[count++] =
                image_sample(light, (struct point){(column + 0.5) * light->width / SURVEY_SIDE,
                                                   (row + 0.5) * light->height / SURVEY_SIDE});
        }
    }
    return (float)fmax(FLOOR_SHARE * stats_quantile(values, count, BRIGHT_QUANTILE), LEAST_FLOOR);
}

static void reduce_row(void *context, size_t row)
{
    const struct sketching *job = context;
    const unsigned factor = job->sketch->factor;
    const unsigned width = job->sketch->levels.width;
    float *levels = image_row(&job->sketch->levels, (unsigned)row);
    for (unsigned down = 0; down < factor; down++) {
        const float *light = image_row(job->light, (unsigned)row * factor + down);
        for (unsigned across = 0; across < factor; across++) {
            for (size_t x = 0; x < width; x++) {
                levels[x] += light[x * factor + across];
            }
        }
    }
    const float weight = 1.0F / (float)(factor * factor);
    for (unsigned x = 0; x < width; x++) {
        levels[x] = logf((levels[x] > 0 ? levels[x] * weight : 0) + job->floor);
    }
}

static void find_side(void *context, size_t side)
{
    struct sketching *job = context;
    struct error error;
    job->is_done[side] = picture_lines_find(&job->sketch->levels, (enum side)side,
                                            &job->sketch->lines[side], &error);
}

bool sketch_make(const struct image *light, struct sketch *sketch, struct error *error)
{
    const unsigned longer = light->width > light->height ? light->width : light->height;
    const unsigned factor = (longer - 1) / PICTURE_LINES_LARGEST_PX + 1;
    *sketch = (struct sketch){.factor = factor, .lines = calloc(SIDE_COUNT, sizeof *sketch->lines)};
    if (!sketch->lines) {
        return FAIL_MEMORY(error);
    }
    if (light->width < factor || light->height < factor) {
        return true; /* A sliver has no lines. */
    }
    struct sketching job = {.light = light, .sketch = sketch, .floor = floor_for(light)};
    if (image_create(&sketch->levels, light->width / factor, light->height / factor, error)) {
        parallel_for(sketch->levels.height, reduce_row, &job);
        parallel_for(SIDE_COUNT, find_side, &job);
    }
    for (int side = 0; side < SIDE_COUNT; side++) {
        if (!job.is_done[side]) {
            sketch_free(sketch);
            return FAIL_MEMORY(error);
        }
    }
    return true;
}

void sketch_free(struct sketch *sketch)
{
    image_free(&sketch->levels);
    free(sketch->lines);
    sketch->lines = NULL;
}
