#include "cmr/columns.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/wide_vectors.h"

/* A very fast camera has many frames in a refresh; it then gets fewer bands. */
#define MAX_BAND_VALUES ((size_t)1 << 22)
#define MAX_COLUMN_VALUES ((size_t)1 << 26)
/* Some cameras saturate a little under their greatest code. */
#define FULL_SCALE_SHARE 0.95
/* Noise puts a pixel or two at a frame's greatest count; saturation piles them up there. */
#define MIN_PILE 6
/* Enough to make the dark frame's own noise negligible. */
#define MAX_DARK_FRAMES 256

struct pass {
    uint16_t *pixels;
    uint32_t *sums; /* One for each column. */
    float *black;   /* band_count x width. */
    size_t clipped;
};

/* Returns the greatest pixel. Four rows at a time, so that the sums are seldom loaded. */
WIDE_VECTORS static uint16_t sum_rows(const uint16_t *restrict pixels, size_t width, size_t rows,
                                      uint32_t *restrict sums)
{
    uint16_t peak = 0;
    memset(sums, 0, width * sizeof *sums);
    for (; rows >= 4; rows -= 4, pixels += 4 * width) {
        for (size_t x = 0; x < width; x++) {
            const uint16_t a = pixels[x], b = pixels[width + x];
            const uint16_t c = pixels[2 * width + x], d = pixels[3 * width + x];
            const uint16_t upper = a > b ? a : b, lower = c > d ? c : d;
            const uint16_t most = upper > lower ? upper : lower;
            peak = most > peak ? most : peak;
            sums[x] += (uint32_t)a + b + c + d;
        }
    }
    for (; rows > 0; rows--, pixels += width) {
        for (size_t x = 0; x < width; x++) {
            peak = pixels[x] > peak ? pixels[x] : peak;
            sums[x] += pixels[x];
        }
    }
    return peak;
}

WIDE_VECTORS static uint32_t count_equal(const uint16_t *pixels, size_t count, uint16_t value)
{
    uint32_t equal = 0;
    for (size_t i = 0; i < count; i++) {
        equal += pixels[i] == value;
    }
    return equal;
}

/* A file may hold fewer bits than it has room for, so any usual depth counts. */
static bool is_near_full_scale(unsigned count, double white)
{
    for (unsigned bits = 8; bits <= 16; bits += 2) {
        if (count < 1U << bits && count >= FULL_SCALE_SHARE * (1U << bits)) {
            return true;
        }
    }
    return count >= FULL_SCALE_SHARE * white;
}

static unsigned band_rows(const struct cmr_columns *columns, unsigned band)
{
    return cmr_band_top(columns, band + 1) - cmr_band_top(columns, band);
}

static void fill_black(const struct cmr_columns *columns, const struct image *dark, double level,
                       float *black)
{
    for (unsigned band = 0; band < columns->band_count; band++, black += columns->width) {
        const unsigned top = cmr_band_top(columns, band), rows = band_rows(columns, band);
        for (unsigned x = 0; x < columns->width; x++) {
            black[x] = dark || !isfinite(level) ? 0 : (float)level;
        }
        for (unsigned y = top; dark && y < top + rows; y++) {
            for (unsigned x = 0; x < columns->width; x++) {
                black[x] += image_row(dark, y)[x] / (float)rows;
            }
        }
    }
}

/* Returns the frame's greatest pixel. */
WIDE_VECTORS static uint16_t reduce_frame(struct cmr_columns *columns, size_t frame,
                                          const struct pass *pass)
{
    const size_t width = columns->width;
    float *whole = columns->whole + frame * width;
    uint16_t peak = 0;
    for (unsigned band = 0; band < columns->band_count; band++) {
        const unsigned rows = band_rows(columns, band);
        const uint16_t *top = pass->pixels + cmr_band_top(columns, band) * width;
        const uint16_t most = sum_rows(top, width, rows, pass->sums);
        peak = most > peak ? most : peak;

        float *means = columns->bands + (frame * columns->band_count + band) * width;
        const float *black = pass->black + band * width;
        const float each = 1 / (float)rows, share = (float)rows / (float)columns->height;
        for (size_t x = 0; x < width; x++) {
            means[x] = (float)(int32_t)pass->sums[x] * each - black[x];
            whole[x] += means[x] * share;
        }
    }
    return peak;
}

static bool reduce_frames(const struct frames *frames, const struct progress *progress,
                          struct cmr_columns *columns, struct pass *pass, struct error *error)
{
    const size_t pixel_count = frames_pixel_count(frames);
    for (size_t frame = 0; frame < columns->frame_count; frame++) {
        if (!progress_step(progress, "reading frames", (double)frame / columns->frame_count,
                           error) ||
            !frames_read(frames, frame, pass->pixels, error)) {
            return false;
        }
        const uint16_t peak = reduce_frame(columns, frame, pass);
        columns->peak = peak > columns->peak ? peak : columns->peak;
        if (is_near_full_scale(peak, frames->white)) {
            const size_t pile = count_equal(pass->pixels, pixel_count, peak);
            pass->clipped += pile >= MIN_PILE ? pile : 0;
        }
    }
    columns->clipped_share = (double)pass->clipped / pixel_count / columns->frame_count;
    return true;
}

static bool create_columns(const struct frames *frames, size_t frame_count,
                           struct cmr_columns *columns, struct error *error)
{
    if (frame_count == 0 || frame_count > MAX_COLUMN_VALUES / frames->width) {
        return FAIL(error, "cannot combine %zu frames of %u columns; check camera_fps and hz",
                    frame_count, frames->width);
    }
    const size_t values = frame_count * frames->width;
    unsigned bands = frames->height < CMR_MAX_BANDS ? frames->height : CMR_MAX_BANDS;
    while (bands > 1 && bands * values > MAX_BAND_VALUES) {
        bands /= 2;
    }
    *columns = (struct cmr_columns){.width = frames->width,
                                    .height = frames->height,
                                    .frame_count = frame_count,
                                    .band_count = bands,
                                    .whole = calloc(values, sizeof(float)),
                                    .bands = malloc(bands * values * sizeof(float))};
    return (columns->whole && columns->bands) || FAIL_MEMORY(error);
}

bool cmr_columns_read(const struct frames *frames, size_t frame_count, const struct image *dark,
                      const struct progress *progress, struct cmr_columns *columns,
                      struct error *error)
{
    *columns = (struct cmr_columns){0};
    if (dark && (dark->width != frames->width || dark->height != frames->height)) {
        return FAIL(error, "the dark frame is %u x %u pixels, but the frames are %u x %u",
                    dark->width, dark->height, frames->width, frames->height);
    }
    struct pass pass = {.pixels = malloc(frames_pixel_count(frames) * sizeof *pass.pixels),
                        .sums = malloc(frames->width * sizeof *pass.sums),
                        .black = calloc(frames->width, CMR_MAX_BANDS * sizeof *pass.black)};
    bool ok = ((pass.pixels && pass.sums && pass.black) || FAIL_MEMORY(error)) &&
              create_columns(frames, frame_count, columns, error);
    if (ok) {
        fill_black(columns, dark, frames->black, pass.black);
        ok = reduce_frames(frames, progress, columns, &pass, error);
    }
    free(pass.pixels);
    free(pass.sums);
    free(pass.black);
    if (!ok) {
        cmr_columns_free(columns);
    }
    return ok;
}

void cmr_columns_free(struct cmr_columns *columns)
{
    free(columns->whole);
    free(columns->bands);
    *columns = (struct cmr_columns){0};
}

bool cmr_dark_frame(const struct frames *frames, const struct progress *progress,
                    struct image *dark, struct error *error)
{
    if (!image_create(dark, frames->width, frames->height, error)) {
        return false;
    }
    const size_t count = frames->count < MAX_DARK_FRAMES ? frames->count : MAX_DARK_FRAMES;
    const size_t pixel_count = frames_pixel_count(frames);
    uint16_t *pixels = malloc(pixel_count * sizeof *pixels);
    bool ok = pixels || FAIL_MEMORY(error);
    for (size_t frame = 0; ok && frame < count; frame++) {
        ok = progress_step(progress, "reading the dark frame", (double)frame / count, error) &&
             frames_read(frames, frame, pixels, error);
        for (size_t i = 0; ok && i < pixel_count; i++) {
            dark->pixels[i] += (float)pixels[i] / (float)count;
        }
    }
    free(pixels);
    if (!ok) {
        image_free(dark);
    }
    return ok;
}
