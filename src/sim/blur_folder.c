#include "sim/blur_folder.h"

#include "base/output_file.h"
#include "base/path.h"
#include "base/tasks.h"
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
    const struct high_speed_camera *camera;
    struct clearmr_speeds speeds;
};

struct recording {
    char name[64];
    struct moving_edge edge;
};

static struct recording recording_at(const struct shoot *shoot, size_t index)
{
    const unsigned ppf = shoot->speeds.ppf[index / RECORDINGS_AT_SPEED];
    const struct clearmr_pair pair =
        CLEARMR_PAIRS[index % RECORDINGS_AT_SPEED / RECORDINGS_OF_PAIR];
    const bool is_leading = index % RECORDINGS_OF_PAIR < CLEARMR_MIN_SAMPLES;
    struct recording recording = {
        .edge = {.from_code = is_leading ? pair.low : pair.high,
                 .to_code = is_leading ? pair.high : pair.low,
                 .ppf = ppf,
                 .frames = blur_folder_frame_count(shoot->camera, shoot->panel)}};
    text_format(recording.name, sizeof recording.name, "%s%zu_%uppf_%d_%d",
                is_leading ? "leading" : "trailing", index % CLEARMR_MIN_SAMPLES + 1, ppf, pair.low,
                pair.high);
    return recording;
}

size_t blur_folder_frame_count(const struct high_speed_camera *camera, const struct panel *panel)
{
    return clearmr_frames_per_refresh(camera->rate_hz, panel->max_hz) + SPARE_FRAMES;
}

static bool write_recording(const void *context, size_t index, struct error *error)
{
    const struct shoot *shoot = context;
    const struct recording recording = recording_at(shoot, index);
    struct high_speed_camera camera = *shoot->camera;
    camera.seed += (unsigned)index + 1;
    if (index % RECORDINGS_AT_SPEED == 0 && camera.first_height > 0) {
        camera.height = camera.first_height;
    }
    struct path stem;
    struct frames frames = {0};
    const bool done =
        path_join(&stem, shoot->folder, recording.name, error) &&
        high_speed_camera_film(&camera, shoot->panel, recording.edge, &frames, error) &&
        photron_write(stem.string, &frames, error);
    frames_close(&frames);
    return done;
}

static bool write_table(const struct shoot *shoot, const char *path, struct error *error)
{
    const struct panel *panel = shoot->panel;
    const double sensor_px_per_cm =
        shoot->camera->scale / MAGNIFICATION_SHARE *
        clearmr_display_px_per_cm(panel->width, panel->height, panel->diagonal_in);
    struct text table = {0};
    text_append(&table, "name,ppf,hz,scale,vres,hres,camera_fps,denSen,diagonal\n");
    for (size_t i = 0; i < shoot->speeds.count * RECORDINGS_AT_SPEED; i++) {
        const struct recording recording = recording_at(shoot, i);
        text_append(&table, "%s,%u,%g,%g,%u,%u,%g,%.0f,%g\n", recording.name, recording.edge.ppf,
                    panel->max_hz, shoot->camera->scale, panel->height, panel->width,
                    shoot->camera->rate_hz, sensor_px_per_cm, panel->diagonal_in);
    }
    const bool done = (!table.failed || FAIL_MEMORY(error)) &&
                      output_file_write(path, table.data, table.length, error);
    text_free(&table);
    return done;
}

bool blur_folder_write(const char *folder, const struct high_speed_camera *camera,
                       const struct panel *panel, const struct progress *progress,
                       struct error *error)
{
    const struct shoot shoot = {
        folder, panel, camera,
        clearmr_whole_ppfs(clearmr_exact_ppf(panel->width, panel->height, panel->max_hz))};
    struct path profiles;
    struct path table;
    return path_join(&profiles, folder, "profiles", error) &&
           path_join(&table, profiles.string, "blur_params.csv", error) &&
           path_make_folders(profiles.string, error) &&
           tasks_run(&(struct tasks){shoot.speeds.count * RECORDINGS_AT_SPEED, write_recording,
                                     &shoot, progress, "simulating", 0},
                     error) &&
           write_table(&shoot, table.string, error);
}
