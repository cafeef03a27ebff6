#include "jitter/photo_view.h"

#include "base/array.h"

#include <math.h>
#include <stdlib.h>

/* Enough to place a corner by eye, and to tell 240 cells in a row apart. */
#define PREVIEW_LONGER_SIDE 960
/* Corners given by hand may enclose a sliver, which is drawn no thinner than this. */
#define GREATEST_ASPECT 4.0

/* A RAW file is usually exposed far below full scale. A dim preview is brightened until its
 * brightest hundredth reaches the light of code 187, but not so far that noise looks lit. */
#define BRIGHT_SHARE 0.01
#define BRIGHT_LIGHT 0.5
#define GREATEST_GAIN 16.0

/* Light is looked up by its square root, which keeps the steps under a quarter of a code. */
#define ROOT_STEPS 1024

static unsigned root_step(float light)
{
    const float within = light > 1 ? 1 : light > 0 ? light : 0;
    return (unsigned)(sqrtf(within) * (2 * ROOT_STEPS) + 1) / 2;
}

static double step_light(unsigned step)
{
    return (double)step * step / (ROOT_STEPS * ROOT_STEPS);
}

static double choose_gain(const struct image *light)
{
    size_t counts[ROOT_STEPS + 1] = {0};
    const size_t pixel_count = image_pixel_count(light);
    for (size_t i = 0; i < pixel_count; i++) {
        counts[root_step(light->pixels[i])]++;
    }
    unsigned step = ROOT_STEPS;
    for (size_t above = counts[step]; step > 1 && above < BRIGHT_SHARE * pixel_count;) {
        above += counts[--step];
    }
    return fmin(fmax(BRIGHT_LIGHT / step_light(step), 1), GREATEST_GAIN);
}

/* Takes over `light`. */
static bool encode(struct image *light, struct preview *preview, struct error *error)
{
    const size_t pixel_count = image_pixel_count(light);
    // NOLINTNEXTLINE(clang-analyzer-optin.portability.UnixAPI): scaled_side is never 0
    *preview = (struct preview){light->width, light->height, malloc(pixel_count)};
    if (preview->pixels != NULL) {
        uint8_t codes[ROOT_STEPS + 1];
        for (unsigned step = 0; step <= ROOT_STEPS; step++) {
            codes[step] = (uint8_t)lround(photo_view_code(step_light(step)));
        }
        const float gain = (float)choose_gain(light);
        for (size_t i = 0; i < pixel_count; i++) {
            preview->pixels[i] = codes[root_step(gain * light->pixels[i])];
        }
    }
    image_free(light);
    return preview->pixels != NULL || FAIL_MEMORY(error);
}

/* Where the `index`th of `parts` nearly equal runs of `size` pixels starts. */
static size_t run_start(size_t index, size_t parts, size_t size)
{
    return (index * size + parts / 2) / parts;
}

static void shrink_row(const struct image *from, unsigned y, const struct image *to)
{
    const size_t top = run_start(y, to->height, from->height);
    const size_t bottom = run_start(y + 1, to->height, from->height);
    size_t left = 0;
    for (unsigned x = 0; x < to->width; x++) {
        const size_t right = run_start(x + 1, to->width, from->width);
        float sum = 0;
        for (size_t row = top; row < bottom; row++) {
            for (size_t column = left; column < right; column++) {
                sum += from->pixels[row * from->width + column];
            }
        }
        image_row(to, y)[x] = sum / (float)((bottom - top) * (right - left));
        left = right;
    }
}

static unsigned scaled_side(double side, double scale)
{
    return (unsigned)fmax(1, round(side * scale));
}

static bool preview_whole(const struct image *light, struct preview *preview, struct error *error)
{
    const double scale = fmin(1, PREVIEW_LONGER_SIDE / fmax(light->width, light->height));
    struct image small;
    if (!image_create(&small, scaled_side(light->width, scale), scaled_side(light->height, scale),
                      error)) {
        return false;
    }
    for (unsigned y = 0; y < small.height; y++) {
        shrink_row(light, y, &small);
    }
    return encode(&small, preview, error);
}

static bool preview_screen(const struct photo *photo, const struct screen *screen,
                           struct preview *preview, struct error *error)
{
    const double aspect =
        fmin(fmax(corners_aspect(&screen->corners), 1 / GREATEST_ASPECT), GREATEST_ASPECT);
    const double scale = PREVIEW_LONGER_SIDE / fmax(aspect, 1);
    struct image light;
    return screen_glimpse(photo, screen, scaled_side(aspect, scale), scaled_side(1, scale), &light,
                          error) &&
           encode(&light, preview, error);
}

double photo_view_code(double light)
{
    return UINT8_MAX * pow(fmax(light, 0), 1 / PHOTO_GAMMA);
}

bool photo_view_start(struct photo_view *view, const struct photo *photo,
                      const struct screen *screen, unsigned rows, unsigned columns,
                      struct error *error)
{
    *view = (struct photo_view){.photo_width = photo->width,
                                .photo_height = photo->height,
                                .rows = rows,
                                .columns = columns};
    if (screen != NULL) {
        view->has_screen = true;
        view->corners = screen->corners;
        view->corners_given = screen->is_given;
    }
    return preview_whole(&photo->light, &view->whole, error) &&
           (screen == NULL || preview_screen(photo, screen, &view->straightened, error));
}

bool photo_view_add_cell(struct photo_view *view, struct cell_view cell, struct error *error)
{
    struct cell_view *cells =
        array_reserve(view->cells, &view->cell_capacity, view->cell_count + 1, sizeof *cells);
    if (cells == NULL) {
        return FAIL_MEMORY(error);
    }
    view->cells = cells;
    cells[view->cell_count++] = cell;
    return true;
}

void photo_view_free(struct photo_view *view)
{
    free(view->whole.pixels);
    free(view->straightened.pixels);
    free(view->cells);
    *view = (struct photo_view){0};
}

const char *cell_state_name(enum cell_state state)
{
    static const char *const names[CELL_STATE_COUNT] = {
        [CELL_COUNTED] = "counted", [CELL_BORDER] = "border", [CELL_SEAM] = "seam",
        [CELL_CLIPPED] = "clipped", [CELL_FAULT] = "fault",
    };
    return names[state];
}
