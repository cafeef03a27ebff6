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

/* The floor is raised until noise, over this distance, is this share of the light in most places.
 */
#define NOISE_REACH_PX 1.5
#define NOISE_SHARE 0.16
#define QUIET_QUANTILE 0.8

struct sketching {
    const struct image *light;
    struct sketch *sketch;
    float floor;
    bool is_done[SIDE_COUNT];
};

/* A difference of differences, to which level and upright edges add nothing. */
static double noise_at(const struct image *light, struct point at)
{
    double sum = 0;
    for (int right = -1; right <= 1; right += 2) {
        for (int below = -1; below <= 1; below += 2) {
            const struct point corner = {at.x + right * NOISE_REACH_PX,
                                         at.y + below * NOISE_REACH_PX};
            sum += (double)(right * below) * image_sample(light, corner);
        }
    }
    return fabs(sum);
}

static float floor_for(const struct image *light)
{
    double values[SURVEY_SIDE * SURVEY_SIDE];
    double needs[SURVEY_SIDE * SURVEY_SIDE];
    size_t count = 0;
    for (unsigned row = 0; row < SURVEY_SIDE; row++) {
        for (unsigned column = 0; column < SURVEY_SIDE; column++, count++) {
            const struct point at = {floor((column + 0.5) * light->width / SURVEY_SIDE),
                                     floor((row + 0.5) * light->height / SURVEY_SIDE)};
            values[count] = image_sample(light, at);
            needs[count] = noise_at(light, at) / NOISE_SHARE - values[count];
        }
    }
    const double usual = FLOOR_SHARE * stats_quantile(values, count, BRIGHT_QUANTILE);
    return (float)fmax(fmax(usual, stats_quantile(needs, count, QUIET_QUANTILE)), LEAST_FLOOR);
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
        levels[x] = levels[x] > 0 ? levels[x] * weight : 0;
    }
}

static void take_logarithms(void *context, size_t row)
{
    const struct sketching *job = context;
    float *levels = image_row(&job->sketch->levels, (unsigned)row);
    for (unsigned x = 0; x < job->sketch->levels.width; x++) {
        levels[x] = logf(levels[x] + job->floor);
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
    struct sketching job = {.light = light, .sketch = sketch};
    if (image_create(&sketch->levels, light->width / factor, light->height / factor, error)) {
        parallel_for(sketch->levels.height, reduce_row, &job);
        job.floor = floor_for(&sketch->levels);
        parallel_for(sketch->levels.height, take_logarithms, &job);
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
