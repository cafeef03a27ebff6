#include "formats/raw_sensor.h"

#include <math.h>
#include <stdlib.h>

#define COLOURS 4 /* Red, green, blue and the mosaic's second green. */
#define GREEN 1
#define MOSAIC_PERIOD 48 /* A multiple of every mosaic's width. */
#define COUNT_LEVELS (UINT16_MAX + 1)

/* The top of the range counts as saturated, since pixels fill at slightly different levels. */
#define SATURATED_SHARE 0.985

/* Many sensors fill below the white level that their files state. Counts then pile up at the true
 * level, where noise alone would leave a tail. Shares are of the range, and of the samples. */
#define PILE_LOWEST_SHARE 0.7
#define PILE_WIDTH_SHARE 0.003
#define PILE_LEAST_SAMPLES_SHARE 0.0005
#define PILE_STEEPNESS 8

/* In `cblack`, a repeating pattern follows the four colours' levels. */
enum {
    BLACK_ROWS = 4,
    BLACK_COLUMNS = 5,
    BLACK_PATTERN = 6
};

struct sensor {
    libraw_data_t *raw;
    const uint16_t *counts; /* From the first visible pixel. */
    size_t row_stride, pixel_stride;
    unsigned width, height, samples;
    float gain[COLOURS]; /* Light for each count above black. */
    float saturated;     /* In counts. */
};

static bool find_counts(struct sensor *sensor, struct error *error)
{
    const libraw_rawdata_t *data = &sensor->raw->rawdata;
    const libraw_image_sizes_t *sizes = &sensor->raw->sizes;
    const uint16_t *counts = data->raw_image;
    sensor->pixel_stride = sensor->samples = 1;
    if (!counts) {
        counts = data->color4_image ? data->color4_image[0] : (const uint16_t *)data->color3_image;
        sensor->pixel_stride = data->color4_image ? 4 : 3;
        sensor->samples = sensor->raw->idata.colors >= 3 ? 3 : 1;
    }
    sensor->row_stride = sizes->raw_pitch / sizeof *counts;
    /* Diagonal and layered sensors, and Phase One's black for each row, need LibRaw's processing.
     */
    if (!counts || data->ioparams.fuji_width || data->ph1_cblack || sensor->raw->idata.is_foveon ||
        sizes->top_margin + sensor->height > sizes->raw_height ||
        (sizes->left_margin + sensor->width) * sensor->pixel_stride > sensor->row_stride) {
        return FAIL(error, "has a sensor layout that is not supported; convert it to linear DNG");
    }
    sensor->counts =
        counts + sizes->top_margin * sensor->row_stride + sizes->left_margin * sensor->pixel_stride;
    return true;
}

static unsigned black_at(const libraw_colordata_t *levels, unsigned x, unsigned y, unsigned colour)
{
    const unsigned rows = levels->cblack[BLACK_ROWS];
    const unsigned columns = levels->cblack[BLACK_COLUMNS];
    const bool has_pattern =
        rows && columns && (uint64_t)rows * columns <= LIBRAW_CBLACK_SIZE - BLACK_PATTERN;
    return levels->black + levels->cblack[colour] +
           (has_pattern ? levels->cblack[BLACK_PATTERN + y % rows * columns + x % columns] : 0);
}

static size_t count_between(const uint32_t *histogram, unsigned above, unsigned up_to)
{
    size_t count = 0;
    for (unsigned level = above + 1; level <= up_to; level++) {
        count += histogram[level];
    }
    return count;
}

/* The level where counts pile up, or else `white`. A few hot pixels may lie above the pile. */
static unsigned find_pile(const uint32_t *histogram, size_t total, unsigned black, unsigned white)
{
    const unsigned width = (unsigned)ceil(PILE_WIDTH_SHARE * (white - black));
    const double least = PILE_LEAST_SAMPLES_SHARE * (double)total;
    size_t above = count_between(histogram, white, UINT16_MAX);
    unsigned top = white;
    while (top > black && (double)(above + histogram[top]) < least) {
        above += histogram[top--];
    }
    if (top < black + PILE_LOWEST_SHARE * (white - black) || top < 2 * width) {
        return white;
    }
    const size_t pile = count_between(histogram, top - width, top);
    const size_t below = count_between(histogram, top - 2 * width, top - width);
    return pile > PILE_STEEPNESS * below && pile > PILE_STEEPNESS * above ? top : white;
}

static bool find_saturation(struct sensor *sensor, unsigned black, unsigned white,
                            struct error *error)
{
    uint32_t *histogram = calloc(COUNT_LEVELS, sizeof *histogram);
    if (!histogram) {
        return FAIL_MEMORY(error);
    }
    for (unsigned y = 0; y < sensor->height; y++) {
        const uint16_t *row = sensor->counts + y * sensor->row_stride;
        for (size_t i = 0; i < sensor->width * sensor->pixel_stride; i++) {
            histogram[row[i]]++;
        }
    }
    unsigned full = find_pile(histogram, (size_t)sensor->width * sensor->height, black, white);
    free(histogram);
    /* Some makers state where the response stops being linear. */
    const long linear = sensor->raw->color.linear_max[GREEN];
    if (linear > black + PILE_LOWEST_SHARE * (white - black) && linear < full) {
        full = (unsigned)linear;
    }
    sensor->saturated = (float)(black + SATURATED_SHARE * (full - black));
    return true;
}

/* The camera's white balance makes the colours count alike, with green's full scale as 1. */
static bool find_levels(struct sensor *sensor, struct error *error)
{
    const libraw_colordata_t *levels = &sensor->raw->color;
    const unsigned black = black_at(levels, 0, 0, GREEN);
    const unsigned white = levels->maximum < UINT16_MAX ? levels->maximum : UINT16_MAX;
    if (white <= black) {
        return FAIL(error, "is damaged: its white level, %u, is not above its black level, %u",
                    white, black);
    }
    for (unsigned colour = 0; colour < COLOURS; colour++) {
        const float balance = levels->cam_mul[colour] / levels->cam_mul[GREEN];
        const bool is_usable = isfinite(balance) && balance > 0 && sensor->raw->idata.colors > 1;
        sensor->gain[colour] = (is_usable ? balance : 1) / (float)(white - black);
    }
    return find_saturation(sensor, black, white, error);
}

static void convert_row(const struct sensor *sensor, unsigned y, float *light, float *clipped)
{
    const bool is_mosaic = sensor->raw->idata.filters != 0;
    unsigned colours[MOSAIC_PERIOD];
    for (int x = 0; x < MOSAIC_PERIOD; x++) {
        colours[x] = is_mosaic ? (unsigned)libraw_COLOR(sensor->raw, (int)y, x) % COLOURS : 0;
    }
    const uint16_t *pixel = sensor->counts + y * sensor->row_stride;
    for (unsigned x = 0; x < sensor->width; x++, pixel += sensor->pixel_stride) {
        light[x] = clipped[x] = 0;
        for (unsigned sample = 0; sample < sensor->samples; sample++) {
            const unsigned colour = sensor->samples > 1 ? sample : colours[x % MOSAIC_PERIOD];
            const float black = (float)black_at(&sensor->raw->color, x, y, colour);
            light[x] += (pixel[sample] - black) * sensor->gain[colour] / (float)sensor->samples;
            clipped[x] = pixel[sample] >= sensor->saturated ? 1 : clipped[x];
        }
    }
}

/* A mosaic's square is one pixel in three colours: if one of them is saturated, so is the pixel.
 * Only half the sites are green, the colour that fills first. */
static void spread_saturation(float *clipped, unsigned width)
{
    for (unsigned x = 0; x + 1 < width; x += 2) {
        clipped[x] = clipped[x + 1] = clipped[x] + clipped[x + 1] > 0 ? 1 : 0;
    }
}

bool raw_sensor_read(libraw_data_t *raw, struct photo_builder *builder, struct error *error)
{
    struct sensor sensor = {
        .raw = raw, .width = builder->header.width, .height = builder->header.height};
    if (!find_counts(&sensor, error) || !find_levels(&sensor, error)) {
        return false;
    }
    for (unsigned y = 0; y < sensor.height; y++) {
        convert_row(&sensor, y, builder->row_light, builder->row_clipped);
        if (builder->header.mosaic) {
            spread_saturation(builder->row_clipped, sensor.width);
        }
        if (!photo_builder_add_row(builder, (struct photo_run){0, y, 1, sensor.width}, error)) {
            return false;
        }
    }
    return true;
}
