#include "sim/still_camera.h"

#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>
#include <stdlib.h>

#include "base/output_file.h"
#include "formats/gray_picture.h"

#define BEZEL_SHARE 0.03 /* Of the screen's width or height. */
#define BEZEL_LIGHT 0.002
#define JPEG_QUALITY 92

struct still_camera still_camera_default(void)
{
    return (struct still_camera){.width = 1200,
                                 .height = 800,
                                 .corners = {{131, 128}, {1072, 146}, {1060, 662}, {124, 668}},
                                 .level = 0.3,
                                 .black = 0.015,
                                 .wall = 0.03,
                                 .vignetting = 0.03,
                                 .noise = 0.01,
                                 .seed = 1};
}

struct scene {
    const struct still_camera *camera;
    const struct moving_box *box;
    struct image lines;
    double weights[4]; /* Each side's share in the perspective; see scene_weigh_sides. */
};

/* Twice the area between a side (top, right, bottom, left) and a point. */
static double off_side(const struct still_camera *camera, int side, struct point at)
{
    return point_turn(camera->corners[side], camera->corners[(side + 1) % 4], at);
}

/* Perspective keeps straight lines, so the distances from two opposite sides stay in proportion to
 * u and 1 - u, each up to a factor. The diagonals cross at the screen's middle, which fixes it. */
static void scene_weigh_sides(struct scene *scene)
{
    const struct point *at = scene->camera->corners;
    const double before = point_turn(at[1], at[3], at[0]);
    const double after = point_turn(at[1], at[3], at[2]);
    const struct point middle = point_between(at[0], at[2], before / (before - after));
    for (int side = 0; side < 4; side++) {
        scene->weights[side] = 1 / off_side(scene->camera, side, middle);
    }
}

static double screen_light(const struct scene *scene, double u, double v)
{
    const double rows = v * scene->lines.height;
    if (scene->box->has_bars && fabs(rows - round(rows)) < FRAMEDROP_BAR_REACH) {
        return scene->camera->black;
    }
    const float *line = image_row(&scene->lines, (unsigned)rows);
    return scene->camera->black + scene->camera->level * line[(size_t)(u * scene->lines.width)];
}

static double scene_light(const struct scene *scene, struct point at)
{
    double off[4];
    for (int side = 0; side < 4; side++) {
        off[side] = scene->weights[side] * off_side(scene->camera, side, at);
    }
    const double u = off[3] / (off[3] + off[1]);
    const double v = off[0] / (off[0] + off[2]);
    const double outside = fmax(fabs(u - 0.5), fabs(v - 0.5)) - 0.5;
    if (outside < 0) {
        return screen_light(scene, u, v);
    }
    return outside < BEZEL_SHARE ? BEZEL_LIGHT : scene->camera->wall;
}

/* Two rays for each pixel soften the edges, as a lens does. */
static double pixel_reading(const struct scene *scene, double x, double y, const gsl_rng *random)
{
    const struct still_camera *camera = scene->camera;
    const struct point axis = {camera->width / 2.0, camera->height / 2.0};
    const double off_axis_squared = ((x - axis.x) * (x - axis.x) + (y - axis.y) * (y - axis.y)) /
                                    (axis.x * axis.x + axis.y * axis.y);
    const double light = (scene_light(scene, (struct point){x - 0.25, y - 0.25}) +
                          scene_light(scene, (struct point){x + 0.25, y + 0.25})) /
                         2 * (1 - camera->vignetting * off_axis_squared);
    return light + camera->noise * sqrt(light) * gsl_ran_gaussian_ziggurat(random, 1);
}

static bool expose(const struct scene *scene, struct photo *photo, struct error *error)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
    if (!random) {
        return FAIL_MEMORY(error);
    }
    gsl_rng_set(random, scene->camera->seed);
    for (unsigned y = 0; y < photo->height; y++) {
        for (unsigned x = 0; x < photo->width; x++) {
            const double reading = pixel_reading(scene, x, y, random);
            image_row(&photo->light, y)[x] = (float)fmin(fmax(reading, 0), 1);
            image_row(&photo->clipped, y)[x] = reading >= 1;
        }
    }
    gsl_rng_free(random);
    return true;
}

bool still_camera_shoot(const struct still_camera *camera, const struct moving_box *box,
                        struct photo *photo, struct error *error)
{
    *photo = (struct photo){.width = camera->width,
                            .height = camera->height,
                            .scale = 1,
                            .exposure_s = box->exposure_s};
    struct scene scene = {.camera = camera, .box = box};
    scene_weigh_sides(&scene);
    const bool done = moving_box_expose(box, &scene.lines, error) &&
                      image_create(&photo->light, camera->width, camera->height, error) &&
                      image_create(&photo->clipped, camera->width, camera->height, error) &&
                      expose(&scene, photo, error);
    image_free(&scene.lines);
    if (!done) {
        photo_free(photo);
    }
    return done;
}

bool still_camera_jpeg(const struct still_camera *camera, const struct moving_box *box,
                       uint8_t **bytes, size_t *size, struct error *error)
{
    struct photo photo;
    if (!still_camera_shoot(camera, box, &photo, error)) {
        return false;
    }
    const size_t count = image_pixel_count(&photo.light);
    uint8_t *codes = malloc(count);
    for (size_t i = 0; codes && i < count; i++) {
        codes[i] =
            (uint8_t)lroundf(UINT8_MAX * powf(photo.light.pixels[i], (float)(1 / PHOTO_GAMMA)));
    }
    const struct gray_picture picture = {photo.width, photo.height, codes, photo.exposure_s};
    const bool done = codes ? gray_picture_to_jpeg(&picture, JPEG_QUALITY, bytes, size, error)
                            : FAIL_MEMORY(error);
    free(codes);
    photo_free(&photo);
    return done;
}

bool still_camera_save(const struct still_camera *camera, const struct moving_box *box,
                       const char *path, struct error *error)
{
    uint8_t *bytes = NULL;
    size_t size = 0;
    const bool done = still_camera_jpeg(camera, box, &bytes, &size, error) &&
                      output_file_write(path, bytes, size, error);
    free(bytes);
    return done;
}
