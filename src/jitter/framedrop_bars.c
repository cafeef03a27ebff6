#include "jitter/framedrop_bars.h"

#include "standards/photo_patterns.h"

#define REACH FRAMEDROP_BAR_REACH
#define PIXELS_PER_ROW 40 /* Eight across a bar. */
#define LEAST_HEIGHT 400
#define SEARCH_STEPS 16       /* To each side. */
#define CORNER_SLACK 0.015    /* Of the screen's height: corners set by hand, and a lens's bow. */
#define GREATEST_SLACK 0.3    /* Rows. With more, the bars of a neighbouring rate would fit. */
#define LEAST_DEPTH 0.015     /* Of the cells' light. An LCD of 1000:1 at 540 Hz has 0.29. */
#define LEAST_ROWS_FOR_AREA 6 /* Across taller rows a reflection bends too much. */

/* The depth that the bars' area implies over the depth that they show: below 1 after sharpening,
 * above 1 after blur. */
#define LEAST_SPREAD 0.4
#define GREATEST_SPREAD 1.7

static double sum_to(const struct bar_column *column, double pixels)
{
    const unsigned last = column->sums->height - 2;
    const unsigned y = pixels <= 0 ? 0 : pixels >= last ? last : (unsigned)pixels;
    const float *sum = image_row(column->sums, y) + column->x;
    return sum[0] + (pixels - y) * (sum[column->sums->width] - sum[0]);
}

double bar_column_mean(const struct bar_column *column, double from, double to)
{
    return (sum_to(column, column->top + to * column->row_height) -
            sum_to(column, column->top + from * column->row_height)) /
           ((to - from) * column->row_height);
}

static double between_strips(const double *values, double place)
{
    const int left = (int)fmin(fmax(place, 0), BAR_STRIPS - 2);
    return values[left] + (place - left) * (values[left + 1] - values[left]);
}

struct bar_column bars_column(const struct bars *bars, const struct image *sums, unsigned x)
{
    const double place = (x + 0.5) / sums->width * BAR_STRIPS - 0.5;
    const double top = between_strips(bars->top, place);
    return (struct bar_column){sums, x, top,
                               (between_strips(bars->bottom, place) - top) / bars->rows};
}

static bool sum_down(const struct image *image, struct image *sums, struct error *error)
{
    if (!image_create(sums, image->width, image->height + 1, error)) {
        return false;
    }
    for (size_t i = 0; i < image_pixel_count(image); i++) {
        sums->pixels[i + image->width] = sums->pixels[i] + image->pixels[i];
    }
    return true;
}

static bool average_strips(const struct image *sums, struct image *strips, struct error *error)
{
    if (!image_create(strips, BAR_STRIPS, sums->height, error)) {
        return false;
    }
    for (unsigned y = 0; y < sums->height; y++) {
        for (unsigned strip = 0; strip < BAR_STRIPS; strip++) {
            const unsigned from = strip * sums->width / BAR_STRIPS;
            const unsigned to = (strip + 1) * sums->width / BAR_STRIPS;
            double total = 0;
            for (unsigned x = from; x < to; x++) {
                total += image_row(sums, y)[x];
            }
            image_row(strips, y)[strip] = (float)(total / (to - from));
        }
    }
    return true;
}

/* The rise from a bar into the cell below it (`side` 1) or above it (-1). */
static double rise(const struct bar_column *column, double bar, double side)
{
    const double edge = bar + side * REACH;
    return bar_column_mean(column, edge, edge + side * REACH) - bar_column_mean(column, bar, edge);
}

/* The outer bars blend into the bezel, so they serve only where there are no others. */
static double total_rise(const struct bar_column *column, unsigned rows)
{
    double total = rows == 1 ? rise(column, 0, 1) + rise(column, 1, -1) : 0;
    for (unsigned bar = 1; bar < rows; bar++) {
        total += rise(column, bar, 1) + rise(column, bar, -1);
    }
    return total;
}

/* Corners may lie on either side of the outer bars, and a bar is only a few pixels thick. */
static void align_strip(struct bars *bars, const struct image *strips, unsigned strip)
{
    const unsigned rows = bars->rows;
    const double height = strips->height - 1;
    const double slack =
        fmin((rows > 1 ? REACH : CORNER_SLACK) + CORNER_SLACK * rows, GREATEST_SLACK);
    const double step = slack * height / rows / SEARCH_STEPS;
    double best = -INFINITY;
    for (int up = -SEARCH_STEPS; up <= SEARCH_STEPS; up++) {
        for (int down = -SEARCH_STEPS; down <= SEARCH_STEPS; down++) {
            const double top = up * step;
            const double bottom = height + down * step;
            const struct bar_column column = {strips, strip, top, (bottom - top) / rows};
            const double score = total_rise(&column, rows);
            if (score > best) {
                best = score;
                bars->top[strip] = top;
                bars->bottom[strip] = bottom;
            }
        }
    }
}

/* The mean between two heights across the whole screen. */
static double band(const struct bars *bars, const struct image *strips, double from, double to)
{
    double total = 0;
    for (unsigned strip = 0; strip < BAR_STRIPS; strip++) {
        const struct bar_column column = bars_column(bars, strips, strip);
        total += bar_column_mean(&column, from, to);
    }
    return total / BAR_STRIPS;
}

/* The deepest dark line inside a row, where the pattern has none. */
static double valley_in_row(const struct bars *bars, const struct image *strips, unsigned row)
{
    const double step = bars->rows / (strips->height - 1.0);
    const double margin = 1.3 * REACH;
    double peak = -INFINITY;
    double floor_since = INFINITY;
    double deepest = 0;
    for (unsigned i = 0; (i + 1) * step < 1 - 2 * margin; i++) {
        const double from = row + margin + i * step;
        const double light = band(bars, strips, from, from + step);
        floor_since = fmin(floor_since, light);
        deepest = fmax(deepest, fmin(peak, light) - floor_since);
        if (light >= peak) {
            peak = floor_since = light;
        }
    }
    return deepest;
}

struct bar_shape {
    double bar;   /* The middle of a bar. */
    double cell;  /* The cells beside it. */
    double whole; /* From the middle of one row to that of the next. */
};

static struct bar_shape mean_shape(const struct bars *bars, const struct image *strips)
{
    if (bars->rows == 1) {
        return (struct bar_shape){
            .bar = (band(bars, strips, 0.04, 0.08) + band(bars, strips, 0.92, 0.96)) / 2,
            .cell = (band(bars, strips, 0.12, 0.16) + band(bars, strips, 0.84, 0.88)) / 2};
    }
    struct bar_shape shape = {0};
    const double weight = 1.0 / (bars->rows - 1);
    for (unsigned bar = 1; bar < bars->rows; bar++) {
        shape.bar += weight * band(bars, strips, bar - 0.04, bar + 0.04);
        shape.cell += weight / 2 * band(bars, strips, bar - 0.5, bar - 0.3);
        shape.cell += weight / 2 * band(bars, strips, bar + 0.3, bar + 0.5);
        shape.whole += weight * band(bars, strips, bar - 0.5, bar + 0.5);
    }
    return shape;
}

/* Blur and sharpening both keep a bar's area, so its true depth follows from its known width. */
static void judge_shape(struct bars *bars, const struct image *strips)
{
    const struct bar_shape shape = mean_shape(bars, strips);
    const double depth = shape.cell - shape.bar;
    const double spread =
        bars->rows < LEAST_ROWS_FOR_AREA ? 1 : (shape.cell - shape.whole) / (2 * REACH) / depth;
    bars->match_rows =
        depth > LEAST_DEPTH * fabs(shape.cell) && spread > LEAST_SPREAD && spread < GREATEST_SPREAD;
    bars->undershoot = bars->match_rows ? fmax(1 - spread, 0) : 0;
    /* What passes for a single row's bars may be the bezel, far darker than any bar. */
    const double deepest_valley = (bars->rows == 1 ? 0.12 : 0.6) * depth;
    for (unsigned row = 0; row < bars->rows && bars->match_rows; row++) {
        bars->match_rows = valley_in_row(bars, strips, row) < deepest_valley;
    }
}

bool bars_find(const struct photo *photo, const struct screen *screen, unsigned rows,
               unsigned width, struct bars *bars, struct error *error)
{
    const unsigned height = (unsigned)fmax(rows * PIXELS_PER_ROW, LEAST_HEIGHT);
    struct image light = {0};
    struct image clipped = {0};
    struct image strips = {0};
    *bars = (struct bars){.rows = rows};
    const bool done = screen_straighten(photo, screen, width, height, &light, &clipped, error) &&
                      sum_down(&light, &bars->light_sums, error) &&
                      sum_down(&clipped, &bars->clipped_sums, error) &&
                      average_strips(&bars->light_sums, &strips, error);
    if (done) {
        for (unsigned strip = 0; strip < BAR_STRIPS; strip++) {
            align_strip(bars, &strips, strip);
        }
        judge_shape(bars, &strips);
    }
    image_free(&light);
    image_free(&clipped);
    image_free(&strips);
    return done;
}

void bars_free(struct bars *bars)
{
    image_free(&bars->light_sums);
    image_free(&bars->clipped_sums);
}
