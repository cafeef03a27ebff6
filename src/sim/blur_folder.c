#include "sim/blur_folder.h"

#include "base/output_file.h"
#include "base/path.h"
#include "formats/photron.h"
#include "standards/clearmr.h"

/* The lens is a little short of 1:1, as the standard allows. */
#define MAGNIFICATION_SHARE 0.9
/* Beyond a refresh, so that even instant pixels are seen to change once. */
#define SPARE_FRAMES 3

#define RECORDINGS_OF_PAIR ((size_t)2 * CLEARMR_MIN_SAMPLES)
#define RECORDINGS_AT_SPEED (CLEARMR_PAIR_COUNT * RECORDINGS_OF_PAIR)

struct shoot {
    const char *folder;
    const struct panel *panel;
    struct high_speed_camera camera;
    struct text table;
};

static void add_row(struct shoot *shoot, const char *name, unsigned ppf)
{
    const struct panel *panel = shoot->panel;
    const double sensor_px_per_cm =
        shoot->camera.scale / MAGNIFICATION_SHARE *
        clearmr_display_px_per_cm(panel->width, panel->height, panel->diagonal_in);
    text_append(&shoot->table, "%s,%u,%g,%g,%u,%u,%g,%.0f,%g\n", name, ppf, panel->max_hz,
                shoot->camera.scale, panel->height, panel->width, shoot->camera.rate_hz,
                sensor_px_per_cm, panel->diagonal_in);
}

static bool write_recording(struct shoot *shoot, unsigned ppf, size_t index, struct error *error)
{
    const struct clearmr_pair pair = CLEARMR_PAIRS[index / RECORDINGS_OF_PAIR];
    const bool is_leading = index % RECORDINGS_OF_PAIR < CLEARMR_MIN_SAMPLES;
    const size_t frames_in_refresh =
        clearmr_frames_per_refresh(shoot->camera.rate_hz, shoot->panel->max_hz);
    const struct moving_edge edge = {.from_code = is_leading ? pair.low : pair.high,
                                     .to_code = is_leading ? pair.high : pair.low,
                                     .ppf = ppf,
                                     .frames = frames_in_refresh + SPARE_FRAMES};
    char name[64];
    text_format(name, sizeof name, "%s%zu_%uppf_%d_%d", is_leading ? "leading" : "trailing",
                index % CLEARMR_MIN_SAMPLES + 1, ppf, pair.low, pair.high);
    add_row(shoot, name, ppf);

    struct path stem;
    struct frames frames = {0};
    shoot->camera.seed++;
    struct high_speed_camera camera = shoot->camera;
    if (index == 0 && camera.first_height > 0) {
        camera.height = camera.first_height;
    }
    const bool done = path_join(&stem, shoot->folder, name, error) &&
                      high_speed_camera_film(&camera, shoot->panel, edge, &frames, error) &&
                      photron_write(stem.string, &frames, error);
    frames_close(&frames);
    return done;
}

static bool write_recordings(struct shoot *shoot, const struct progress *progress,
                             struct error *error)
{
    const struct panel *panel = shoot->panel;
    const struct clearmr_speeds speeds =
        clearmr_whole_ppfs(clearmr_exact_ppf(panel->width, panel->height, panel->max_hz));
    const size_t count = speeds.count * RECORDINGS_AT_SPEED;
    for (size_t i = 0; i < count; i++) {
        if (!progress_step(progress, "simulating", (double)i / (double)count, error) ||
            !write_recording(shoot, speeds.ppf[i / RECORDINGS_AT_SPEED], i % RECORDINGS_AT_SPEED,
                             error)) {
            return false;
        }
    }
    return !shoot->table.failed || FAIL_MEMORY(error);
}

bool blur_folder_write(const char *folder, const struct high_speed_camera *camera,
                       const struct panel *panel, const struct progress *progress,
                       struct error *error)
{
    struct shoot shoot = {.folder = folder, .panel = panel, .camera = *camera};
    text_append(&shoot.table, "name,ppf,hz,scale,vres,hres,camera_fps,denSen,diagonal\n");
    struct path profiles;
    struct path table;
    const bool done = path_join(&profiles, folder, "profiles", error) &&
                      path_join(&table, profiles.string, "blur_params.csv", error) &&
                      path_make_folders(profiles.string, error) &&
                      write_recordings(&shoot, progress, error) &&
                      output_file_write(table.string, shoot.table.data, shoot.table.length, error);
    text_free(&shoot.table);
    return done;
}
