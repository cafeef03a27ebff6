/* Prints a simulated 24-megapixel colour photograph of the 24 Hz jitter pattern, as a PPM file. */
#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdio.h>

#include "sim/still_camera.h"

#define WIDTH 6000
#define HEIGHT 4000
#define RATE_HZ 24
#define NOISE_CODES 1.5 /* In each colour. At quality 96 the JPEG is then of a camera's size. */

static bool shoot(struct photo *photo, struct error *error)
{
    struct jitter_pattern pattern;
    jitter_pattern_for(RATE_HZ, &pattern);
    struct still_camera camera = still_camera_default();
    for (size_t i = 0; i < 4; i++) {
        camera.corners[i].x *= (double)WIDTH / camera.width;
        camera.corners[i].y *= (double)HEIGHT / camera.height;
    }
    camera.width = WIDTH;
    camera.height = HEIGHT;
    camera.noise = 0;
    const struct moving_box box = {.grid = pattern.grid, .opens_s = 0.3, .exposure_s = 1.003};
    return still_camera_shoot(&camera, &box, photo, error);
}

static void print_row(const float *light, gsl_rng *random)
{
    unsigned char codes[WIDTH][3];
    for (size_t x = 0; x < WIDTH; x++) {
        const double code = 255 * pow(light[x], 1 / PHOTO_GAMMA);
        for (size_t colour = 0; colour < 3; colour++) {
            const double noisy = code + gsl_ran_gaussian_ziggurat(random, NOISE_CODES);
            codes[x][colour] = (unsigned char)lround(fmin(255, fmax(0, noisy)));
        }
    }
    fwrite(codes, sizeof codes, 1, stdout);
}

int main(void)
{
    struct photo photo;
    struct error error;
    if (!shoot(&photo, &error)) {
        fprintf(stderr, "jitter_picture: %s\n", error.message);
        return 1;
    }
    gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
    printf("P6 %d %d 255\n", WIDTH, HEIGHT);
    for (unsigned y = 0; y < HEIGHT; y++) {
        print_row(image_row(&photo.light, y), random);
    }
    gsl_rng_free(random);
    photo_free(&photo);
    return fflush(stdout) != 0;
}
