#include "sim/high_speed_camera.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>
#include <math.h>
#include <stdlib.h>

#include "base/array.h"

#define FULL_SCALE 4095.0F
#define EXPOSURE_STEPS 4

/* Red, green and blue as a monochrome sensor sees them, and the share of a stripe that is lit. */
static const double STRIPES[] = {0.63, 1, 0.54};
#define FILL 0.8
#define SENSOR_BLUR_PX 0.29 /* The standard deviation of a camera pixel's own width. */

#define GRID_STEPS 512 /* Entries of the grid's tables to a display pixel. */
#define NEIGHBOURS 3   /* A pixel's light reaches no farther than the next on each side. */

/* Drawing a deviate for each pixel would take most of the time. Each row reads these from a random
 * place instead. */
#define DEVIATES 32768

struct film {
    struct high_speed_camera camera;
    struct panel panel;
    struct moving_edge edge;
    double start_s; /* Of the first frame, from when the first column in view changes. */
    double left_px; /* The place of the top left camera pixel, in display pixels. */
    double top_px;
    double slope;   /* The tangent of the tilt. */
    size_t columns; /* The display's columns in view, with a margin on each side. */

    float across[GRID_STEPS][NEIGHBOURS]; /* The light at a place in a pixel, by its source. */
    float down[GRID_STEPS];
    gsl_rng *random;
    float *deviates; /* DEVIATES and a row more. Owns the memory of the next three. */
    float *lens;     /* For each camera column. */
    float *row;
    float *levels; /* For each display column, in the frame being read. */
};

struct high_speed_camera high_speed_camera_default(void)
{
    return (struct high_speed_camera){.width = 768,
                                      .height = 16,
                                      .rate_hz = 10000,
                                      .scale = 13.5,
                                      .white = 3300,
                                      .black = 64,
                                      .blur_px = 1,
                                      .vignetting = 0.02,
                                      .read_noise = 6,
                                      .shot_noise = 0.25,
                                      .seed = 1};
}

/* The light at `offset_px` from the middle of a stripe that is `pitch_px` from the next. */
static double stripe_light(double offset_px, double pitch_px, double blur_px)
{
    const double half_px = FILL * pitch_px / 2;
    return gsl_cdf_gaussian_P(offset_px + half_px, blur_px) -
           gsl_cdf_gaussian_P(offset_px - half_px, blur_px);
}

static void draw_grid(struct film *film)
{
    const double blur_px = hypot(film->camera.blur_px, SENSOR_BLUR_PX) / film->camera.scale;
    const size_t stripes = COUNT_OF(STRIPES);
    const double pitch_px = 1 / (double)stripes;
    for (size_t step = 0; step < GRID_STEPS; step++) {
        for (size_t source = 0; source < NEIGHBOURS; source++) {
            const double place_px = ((double)step + 0.5) / GRID_STEPS + 1 - (double)source;
            for (size_t i = 0; i < stripes; i++) {
                const double offset_px = place_px - ((double)i + 0.5) * pitch_px;
                film->across[step][source] +=
                    (float)(STRIPES[i] * stripe_light(offset_px, pitch_px, blur_px));
            }
            film->down[step] += (float)stripe_light(place_px - 0.5, 1, blur_px);
        }
    }
}

/* The mean light during an exposure of pixels whose code changes at refresh `change`. */
static float exposed_level(const struct film *film, long change, double opens_s)
{
    const double period_s = 1 / film->panel.max_hz;
    const double step_s = HIGH_SPEED_OPEN_SHARE / film->camera.rate_hz / EXPOSURE_STEPS;
    long refresh = lround(fmin((double)change, floor(opens_s / period_s))) - 1;
    struct pixel pixel =
        pixel_settled(&film->panel, (struct refresh){period_s, film->edge.from_code});
    pixel.start_s = (double)refresh * period_s;
    double sum = 0;
    for (int i = 0; i < EXPOSURE_STEPS; i++) {
        const double time_s = opens_s + (i + 0.5) * step_s;
        while ((double)(refresh + 1) * period_s <= time_s) {
            refresh++;
            pixel_refresh(&pixel, refresh < change ? film->edge.from_code : film->edge.to_code,
                          (double)refresh * period_s);
        }
        sum += pixel_light(&pixel, time_s, step_s);
    }
    return (float)(sum / EXPOSURE_STEPS);
}

static void expose_columns(struct film *film, size_t frame)
{
    const double opens_s = film->start_s + (double)frame / film->camera.rate_hz;
    float level = 0;
    for (size_t reached = 0; reached < film->columns; reached++) {
        if (reached % film->edge.ppf == 0) {
            level = exposed_level(film, (long)(reached / film->edge.ppf), opens_s);
        }
        film->levels[film->edge.is_leftward ? film->columns - 1 - reached : reached] = level;
    }
}

/* Fills `film->row` with the light in a row, but for the gaps between the display's rows. */
static void light_row(struct film *film, unsigned y)
{
    const double step = GRID_STEPS / film->camera.scale;
    const double first = film->left_px * GRID_STEPS - y * film->slope * step;
    for (unsigned x = 0; x < film->camera.width; x++) {
        const size_t place = (size_t)(long)(first + x * step);
        const float *weights = film->across[place % GRID_STEPS];
        const float *levels = film->levels + place / GRID_STEPS - 1;
        film->row[x] = film->lens[x] *
                       (weights[0] * levels[0] + weights[1] * levels[1] + weights[2] * levels[2]);
    }
}

static void read_row(const struct film *film, unsigned y, uint16_t *pixels)
{
    const struct high_speed_camera *camera = &film->camera;
    const float *deviates = film->deviates + gsl_rng_uniform_int(film->random, DEVIATES);
    const float first = (float)((film->top_px + y / camera->scale) * GRID_STEPS);
    const float step = (float)(film->slope / camera->scale * GRID_STEPS);
    const float read_variance = (float)(camera->read_noise * camera->read_noise);
    const float shot_noise = (float)camera->shot_noise;
    const float black = (float)camera->black + 0.5F; /* The half rounds the count. */
    for (unsigned x = 0; x < camera->width; x++) {
        const float light =
            film->row[x] * film->down[(unsigned)(first + (float)x * step) % GRID_STEPS];
        const float noise = sqrtf(read_variance + shot_noise * fabsf(light)) * deviates[x];
        const float count = black + light + noise;
        const float positive = count > 0 ? count : 0;
        pixels[x] = (uint16_t)(positive < FULL_SCALE ? positive : FULL_SCALE);
    }
}

static bool read_frame(const struct frames *frames, size_t index, uint16_t *pixels,
                       struct error *error)
{
    (void)error;
    struct film *film = frames->context;
    gsl_rng_set(film->random, film->camera.seed * frames->count + index + 1);
    expose_columns(film, index);
    for (unsigned y = 0; y < frames->height; y++) {
        if (y == 0 || film->slope != 0) {
            light_row(film, y);
        }
        read_row(film, y, pixels + (size_t)y * frames->width);
    }
    return true;
}

static void close_film(struct frames *frames)
{
    struct film *film = frames->context;
    gsl_rng_free(film->random);
    free(film->deviates);
    free(film);
}

/* The margins keep every place positive, whichever way the camera leans. */
static void aim(struct film *film, size_t frame_count)
{
    const struct high_speed_camera *camera = &film->camera;
    const double span_px = camera->width / camera->scale;
    film->slope = tan(camera->tilt_deg * M_PI / 180);
    const double margin_px = 2 + fabs(film->slope) * camera->height / camera->scale;
    film->columns = (size_t)(span_px + 2 * margin_px) + 2;
    film->left_px = margin_px + gsl_rng_uniform(film->random);
    film->top_px = ceil(fabs(film->slope) * span_px) + gsl_rng_uniform(film->random);
    const double refreshes =
        (double)film->columns / 2 / film->edge.ppf - gsl_rng_uniform(film->random);
    film->start_s = refreshes / film->panel.max_hz - (double)frame_count / 2 / camera->rate_hz;
}

static bool prepare_sensor(struct film *film)
{
    const size_t width = film->camera.width;
    film->deviates = calloc(DEVIATES + 3 * width + film->columns, sizeof *film->deviates);
    if (!film->deviates) {
        return false;
    }
    film->lens = film->deviates + DEVIATES + width;
    film->row = film->lens + width;
    film->levels = film->row + width;
    for (size_t i = 0; i < DEVIATES + width; i++) {
        film->deviates[i] = (float)gsl_ran_gaussian_ziggurat(film->random, 1);
    }
    for (size_t x = 0; x < width; x++) {
        const double off_axis = 2 * ((double)x + 0.5) / (double)width - 1;
        film->lens[x] =
            (float)(film->camera.white * (1 - film->camera.vignetting * off_axis * off_axis));
    }
    return true;
}

bool high_speed_camera_film(const struct high_speed_camera *camera, const struct panel *panel,
                            struct moving_edge edge, struct frames *frames, struct error *error)
{
    const size_t count = edge.frames ? edge.frames : (size_t)(camera->rate_hz / panel->max_hz) + 1;
    if (!frames_start(frames, camera->width, camera->height, count, error)) {
        return false;
    }
    struct film *film = calloc(1, sizeof *film);
    if (!film) {
        return FAIL_MEMORY(error);
    }
    *film = (struct film){.camera = *camera, .panel = *panel, .edge = edge};
    frames->rate_hz = camera->rate_hz;
    frames->white = FULL_SCALE;
    frames->read = read_frame;
    frames->close = close_film;
    frames->context = film;
    film->random = gsl_rng_alloc(gsl_rng_taus2);
    if (film->random) {
        gsl_rng_set(film->random, camera->seed);
        aim(film, count);
        draw_grid(film);
    }
    if (!film->random || !prepare_sensor(film)) {
        frames_close(frames);
        return FAIL_MEMORY(error);
    }
    return true;
}
