#include "formats/photo_builder.h"

#include <math.h>
#include <stdlib.h>

#include "base/array.h"

/* Luminance of the primaries, ITU-R BT.709. */
#define RED_WEIGHT 0.2126F
#define GREEN_WEIGHT 0.7152F
#define BLUE_WEIGHT 0.0722F

/* Code 254 of 255 and above: JPEG's rounding leaves a saturated area a little short of the top. */
#define SATURATED_LIGHT 0.99F

#define PIXELS_BETWEEN_REPORTS (1 << 20)

/* How to get the upright picture from the stored one: mirror first, then transpose. */
static const struct turn {
    bool mirrors_x, mirrors_y, transposes;
} TURNS[] = {
    [2] = {true, false, false}, [3] = {true, true, false}, [4] = {false, true, false},
    [5] = {false, false, true}, [6] = {false, true, true}, [7] = {true, true, true},
    [8] = {true, false, true},
};

/* Even factors suit both JPEG's scaled decoding and Bayer's squares. */
static unsigned choose_factor(const struct photo_header *header)
{
    static const unsigned FACTORS[] = {1, 2, 4, 6, 8, 12};
    size_t i = 0;
    while (
        i + 1 < COUNT_OF(FACTORS) &&
        ((header->mosaic && FACTORS[i] % header->mosaic != 0) ||
         (header->width / FACTORS[i]) * (header->height / FACTORS[i]) > PHOTO_MAX_REDUCED_PIXELS)) {
        i++;
    }
    return FACTORS[i];
}

static bool make_code_table(struct photo_builder *builder, struct error *error)
{
    const unsigned top = (1U << builder->header.bits) - 1;
    builder->light_of_code = malloc((top + 1) * sizeof(float));
    if (!builder->light_of_code) {
        return FAIL_MEMORY(error);
    }
    for (unsigned code = 0; code <= top; code++) {
        builder->light_of_code[builder->header.is_negative ? top - code : code] =
            (float)pow((double)code / top, PHOTO_GAMMA);
    }
    return true;
}

bool photo_builder_start(struct photo_builder *builder, const struct photo_header *header,
                         struct error *error)
{
    if ((double)header->width * header->height > PHOTO_MAX_MEGAPIXELS * 1e6 ||
        header->width > PHOTO_MAX_SIDE || header->height > PHOTO_MAX_SIDE) {
        return FAIL(error,
                    "has %u x %u pixels, past the limit of %d megapixels and %d pixels a side; "
                    "crop it to the screen or take a smaller photograph",
                    header->width, header->height, PHOTO_MAX_MEGAPIXELS, PHOTO_MAX_SIDE);
    }
    builder->header = *header;
    builder->factor = choose_factor(header);
    builder->shrink = 1;
    const unsigned width = header->width / builder->factor;
    const unsigned height = header->height / builder->factor;
    if (!image_create(&builder->light, width, height, error) ||
        !image_create(&builder->clipped, width, height, error)) {
        return false;
    }
    builder->row_light = calloc(header->width, sizeof(float));
    builder->row_clipped = calloc(header->width, sizeof(float));
    if (!builder->row_light || !builder->row_clipped) {
        return FAIL_MEMORY(error);
    }
    return header->bits == 0 || make_code_table(builder, error);
}

struct photo_codes photo_codes_interleaved(const void *row, unsigned bits, unsigned colours,
                                           unsigned samples)
{
    const uint8_t *first = row;
    const size_t apart = colours == 1 ? 0 : bits / 8;
    return (struct photo_codes){{first, first + apart, first + 2 * apart}, samples};
}

static inline unsigned code_at(const void *samples, size_t index, bool is_wide)
{
    return is_wide ? ((const uint16_t *)samples)[index] : ((const uint8_t *)samples)[index];
}

static inline void linearise(struct photo_builder *builder, struct photo_codes codes,
                             unsigned count, bool is_wide)
{
    const float *table = builder->light_of_code;
    float *light = builder->row_light;
    float *clipped = builder->row_clipped;
    for (size_t i = 0; i < count; i++) {
        const float red = table[code_at(codes.colours[0], i * codes.stride, is_wide)];
        const float green = table[code_at(codes.colours[1], i * codes.stride, is_wide)];
        const float blue = table[code_at(codes.colours[2], i * codes.stride, is_wide)];
        const float most = red > green ? red : green;
        light[i] = RED_WEIGHT * red + GREEN_WEIGHT * green + BLUE_WEIGHT * blue;
        clipped[i] = (most > blue ? most : blue) >= SATURATED_LIGHT ? 1.0F : 0.0F;
    }
}

bool photo_builder_add_codes(struct photo_builder *builder, struct photo_run run,
                             const struct photo_codes *codes, struct error *error)
{
    /* Two calls, so that each is compiled for its depth. */
    if (builder->header.bits == 16) {
        linearise(builder, *codes, run.count, true);
    } else {
        linearise(builder, *codes, run.count, false);
    }
    return photo_builder_add_row(builder, run, error);
}

/* Pixels that do not fill a whole square at the right or the bottom are left out. */
static void accumulate(struct photo_builder *builder, struct photo_run run, unsigned side)
{
    if (run.y / side >= builder->light.height) {
        return;
    }
    float *light = image_row(&builder->light, run.y / side);
    float *clipped = image_row(&builder->clipped, run.y / side);
    const float weight = 1.0F / (float)(side * side);
    unsigned x = run.x;
    unsigned i = 0;
    for (unsigned column = x / side; column < builder->light.width && i < run.count; column++) {
        float light_sum = 0;
        float clipped_sum = 0;
        for (; x < (column + 1) * side && i < run.count; x += run.step, i++) {
            light_sum += builder->row_light[i];
            clipped_sum += builder->row_clipped[i];
        }
        light[column] += weight * light_sum;
        clipped[column] += weight * clipped_sum;
    }
}

bool photo_builder_add_row(struct photo_builder *builder, struct photo_run run, struct error *error)
{
    accumulate(builder, run, builder->factor / builder->shrink);
    builder->pixels_added += (size_t)run.count * builder->shrink * builder->shrink;
    if (builder->pixels_added < builder->pixels_reported + PIXELS_BETWEEN_REPORTS) {
        return true;
    }
    builder->pixels_reported = builder->pixels_added;
    const double pixels = (double)builder->header.width * builder->header.height;
    return progress_step(builder->progress, "reading",
                         fmin(1, (double)builder->pixels_added / pixels), error);
}

/* Takes over `stored` if it is upright already. */
static bool turn_upright(struct image *stored, struct turn turn, struct image *upright,
                         struct error *error)
{
    if (!turn.mirrors_x && !turn.mirrors_y && !turn.transposes) {
        *upright = *stored;
        *stored = (struct image){0};
        return true;
    }
    if (!image_create(upright, turn.transposes ? stored->height : stored->width,
                      turn.transposes ? stored->width : stored->height, error)) {
        return false;
    }
    const size_t x_stride = turn.transposes ? upright->width : 1;
    const size_t y_stride = turn.transposes ? 1 : upright->width;
    for (unsigned y = 0; y < stored->height; y++) {
        const float *row = image_row(stored, turn.mirrors_y ? stored->height - 1 - y : y);
        for (unsigned x = 0; x < stored->width; x++) {
            upright->pixels[x * x_stride + y * y_stride] =
                row[turn.mirrors_x ? stored->width - 1 - x : x];
        }
    }
    return true;
}

bool photo_builder_finish(struct photo_builder *builder, struct photo *photo, struct error *error)
{
    const struct photo_header *header = &builder->header;
    const struct exif exif = header->exif;
    const struct turn turn = TURNS[exif.orientation < COUNT_OF(TURNS) ? exif.orientation : 1];
    const struct point margin = {turn.mirrors_x ? header->width % builder->factor : 0,
                                 turn.mirrors_y ? header->height % builder->factor : 0};
    *photo = (struct photo){
        .width = turn.transposes ? header->height : header->width,
        .height = turn.transposes ? header->width : header->height,
        .scale = builder->factor,
        .margin = turn.transposes ? (struct point){margin.y, margin.x} : margin,
        .exposure_s = isfinite(exif.exposure_s) && exif.exposure_s > 0 ? exif.exposure_s : NAN,
        .is_linear = header->bits == 0,
    };
    if (!turn_upright(&builder->light, turn, &photo->light, error) ||
        !turn_upright(&builder->clipped, turn, &photo->clipped, error)) {
        photo_free(photo);
        return false;
    }
    return true;
}

void photo_builder_free(struct photo_builder *builder)
{
    image_free(&builder->light);
    image_free(&builder->clipped);
    free(builder->row_light);
    free(builder->row_clipped);
    free(builder->light_of_code);
    *builder = (struct photo_builder){0};
}
