#include <math.h>
#include <string.h>

#include "base/array.h"
#include "base/text.h"
#include "sim/rig.h"
#include "sim/still_camera.h"

#define MAX_CELLS 1000
#define EXPOSURE_S 0.99 /* A real shutter stays open for not quite a second. */
/* The random pattern's cells are up to three times as bright, so the lens is stopped down. */
#define RANDOM_LEVEL_SHARE 0.5

static struct still_camera set_up_camera(const struct rig *rig, const char *capture)
{
    struct still_camera camera = still_camera_default();
    const double scale =
        rig->megapixels > 0 ? sqrt(1e6 * rig->megapixels / camera.width / camera.height) : 1;
    camera.width = (unsigned)lround(camera.width * scale);
    camera.height = (unsigned)lround(camera.height * scale);
    for (size_t i = 0; i < COUNT_OF(camera.corners); i++) {
        camera.corners[i].x *= scale;
        camera.corners[i].y *= scale;
    }
    camera.seed = rig_seed(rig, capture);
    return camera;
}

/* `name` is as "jitter/24-a", or "vrr/hdr-24". */
static bool is_jitter_at(const char *name, const struct media_rate *rate)
{
    static const char *const FORMS[][2] = {
        {"jitter/", ""}, {"jitter/", "-a"}, {"jitter/", "-b"}, {"vrr/hdr-", ""}};
    for (size_t i = 0; i < COUNT_OF(FORMS); i++) {
        char form[64];
        text_format(form, sizeof form, "%s%s%s", FORMS[i][0], rate->name, FORMS[i][1]);
        if (strcmp(name, form) == 0) {
            return true;
        }
    }
    return false;
}

static bool find_jitter(const struct panel *panel, const char *capture, struct pattern_grid *grid,
                        double *durations_s)
{
    for (size_t i = 0; i < MEDIA_RATE_COUNT; i++) {
        struct jitter_pattern pattern;
        if (is_jitter_at(capture, &MEDIA_RATES[i]) &&
            jitter_pattern_for(MEDIA_RATES[i].hz, &pattern)) {
            const double hz = round(MEDIA_RATES[i].hz);
            *grid = pattern.grid;
            moving_box_pull_down(hz, panel->video_fixed_hz > 0 ? panel->video_fixed_hz : hz,
                                 durations_s, (size_t)grid->rows * grid->columns);
            return true;
        }
    }
    return false;
}

static void drop_frames(const struct panel *panel, double *durations_s)
{
    for (unsigned cell = 0; cell < MAX_CELLS; cell++) {
        durations_s[cell] = 1 / panel->max_hz;
        if (cell > 0 && panel->drop_every_frame > 0 && cell % panel->drop_every_frame == 0) {
            durations_s[cell - 1] += durations_s[cell];
            durations_s[cell] = 0;
        }
    }
}

static bool find_box(const struct panel *panel, const char *capture, struct moving_box *box,
                     double *durations_s)
{
    if (strcmp(capture, "framedrop/random") == 0) {
        *box =
            (struct moving_box){.has_bars = true, .min_hz = panel->min_hz, .max_hz = panel->max_hz};
        return framedrop_random_grid_for(panel->min_hz, panel->max_hz, &box->grid);
    }
    *box = (struct moving_box){.durations_s = durations_s};
    if (strcmp(capture, "framedrop/max") == 0) {
        box->has_bars = true;
        drop_frames(panel, durations_s);
        return framedrop_grid_for(panel->max_hz, &box->grid);
    }
    return find_jitter(panel, capture, &box->grid, durations_s);
}

bool rig_photograph(const struct rig *rig, const char *capture, uint8_t **bytes, size_t *size,
                    struct error *error)
{
    double durations_s[MAX_CELLS];
    struct moving_box box;
    if (!find_box(rig->preset->panel, capture, &box, durations_s)) {
        return FAIL(error,
                    "the virtual display has no pattern '%s' to photograph; name one such as "
                    "jitter/24-a, framedrop/max or framedrop/random",
                    capture);
    }
    struct still_camera camera = set_up_camera(rig, capture);
    box.seed = camera.seed;
    box.opens_s = fmod(camera.seed * M_SQRT1_2, 1);
    box.exposure_s = EXPOSURE_S;
    if (box.min_hz > 0) {
        camera.level *= RANDOM_LEVEL_SHARE;
        camera.black *= RANDOM_LEVEL_SHARE;
    }
    if (rig->is_covered) {
        camera.level = camera.black = camera.wall = 0;
    }
    return still_camera_jpeg(&camera, &box, bytes, size, error);
}
