#include "jitter/vrr_floor.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>

#define FLOOR_SAMPLES 4096
/* The width of the middle quarter of a normal distribution, in standard deviations. */
#define QUARTER_WIDTH_SIGMAS 0.6373
/* And from its 1st to its 10th percentile. */
#define TAIL_WIDTH_SIGMAS 1.045
/* Marks that fill half the time double the width of the densest quarter. */
#define MAX_CROWDING 2.0
#define GOLDEN_SHARE 0.6180339887498949

/* A sawtooth's marks all go one way, and leave the tail on the other side to the noise alone. */
static double noise_of(const struct vrr_segment *segment, double quarter_width, double tail_width)
{
    const double crowded = quarter_width / QUARTER_WIDTH_SIGMAS;
    const double noise =
        fmax(fmin(tail_width / TAIL_WIDTH_SIGMAS, crowded), crowded / MAX_CROWDING);
    return fmax(noise, segment->least_noise);
}

/* Marks may fill half the time, so the floor is the densest quarter of the values. */
struct vrr_floor vrr_find_floor(const struct vrr_segment *segment)
{
    double values[FLOOR_SAMPLES];
    for (size_t i = 0; i < FLOOR_SAMPLES; i++) {
        /* An even stride could keep step with the frames. */
        const double place = (double)i * GOLDEN_SHARE;
        values[i] = segment->slope[(size_t)((place - floor(place)) * segment->light.count)];
    }
    gsl_sort(values, 1, FLOOR_SAMPLES);
    const size_t quarter = FLOOR_SAMPLES / 4;
    size_t best = 0;
    for (size_t i = 1; i + quarter < FLOOR_SAMPLES; i++) {
        if (values[i + quarter] - values[i] < values[best + quarter] - values[best]) {
            best = i;
        }
    }
    const double width = values[best + quarter] - values[best];
    const double *last = &values[FLOOR_SAMPLES - 1];
    return (struct vrr_floor){
        values[best + quarter / 2],
        noise_of(segment, width, values[FLOOR_SAMPLES / 10] - values[FLOOR_SAMPLES / 100]),
        noise_of(segment, width, *(last - FLOOR_SAMPLES / 100) - *(last - FLOOR_SAMPLES / 10)),
    };
}
