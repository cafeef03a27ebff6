#include "sim/moving_box.h"

#include <math.h>
#include <stdlib.h>

#include "base/photo.h"

#define STEPS_PER_CELL 48
#define PLAIN_VALUE 0.5 /* The signal of a cell at a steady rate. */

struct frame {
    double duration_s;
    double width; /* In cells. */
    double light; /* Relative to a cell at a steady rate. */
};

/* In random mode the tool widens a long frame's cell, and dims it. */
static struct frame random_frame(const struct moving_box *box, unsigned *seed)
{
    const double duration_s = 1 / (rand_r(seed) > RAND_MAX / 2 ? box->min_hz : box->max_hz);
    const double width = 2 * duration_s / (1 / box->min_hz + 1 / box->max_hz);
    const double value = fmin(0.35 + 0.5 / width, 1);
    return (struct frame){duration_s, width, pow(value / PLAIN_VALUE, PHOTO_GAMMA)};
}

static struct frame steady_frame(const struct moving_box *box, size_t number)
{
    const unsigned cells = box->grid.rows * box->grid.columns;
    return (struct frame){box->durations_s ? box->durations_s[number % cells] : 1.0 / cells, 1, 1};
}

static void light_stretch(float *line, double left, double right, double light)
{
    for (long step = lround(left * STEPS_PER_CELL); step < lround(right * STEPS_PER_CELL); step++) {
        line[step] += (float)light;
    }
}

bool moving_box_expose(const struct moving_box *box, struct image *lines, struct error *error)
{
    const struct pattern_grid grid = box->grid;
    if (!image_create(lines, grid.columns * STEPS_PER_CELL, grid.rows, error)) {
        return false;
    }
    const double closes_s = box->opens_s + box->exposure_s;
    unsigned seed = box->seed;
    unsigned row = 0;
    double left = 0;
    double time_s = 0;
    for (size_t number = 0; time_s < closes_s; number++) {
        const struct frame frame =
            box->min_hz > 0 ? random_frame(box, &seed) : steady_frame(box, number);
        const double seen_s =
            fmin(time_s + frame.duration_s, closes_s) - fmax(time_s, box->opens_s);
        const double right = fmin(left + frame.width, grid.columns);
        light_stretch(image_row(lines, row), left, right,
                      fmax(seen_s, 0) * frame.light * grid.rows * grid.columns);
        time_s += frame.duration_s;
        left = right < grid.columns ? right : 0;
        row = left > 0 ? row : (row + 1) % grid.rows;
    }
    return true;
}

void moving_box_pull_down(double rate_hz, double fixed_hz, double *durations_s, size_t count)
{
    const double phase = 0.25; /* Of a refresh, so that no frame is due exactly at one. */
    for (size_t frame = 0; frame < count; frame++) {
        const double due = phase + (double)frame * fixed_hz / rate_hz;
        durations_s[frame] = (ceil(due + fixed_hz / rate_hz) - ceil(due)) / fixed_hz;
    }
}
