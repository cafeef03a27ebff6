#include "sim/demo.h"

#include <stdio.h>

#include "base/array.h"
#include "base/output_file.h"
#include "base/path.h"
#include "formats/wav.h"
#include "sim/blur_folder.h"
#include "sim/colorimeter.h"
#include "sim/edid_bytes.h"
#include "sim/photodiode.h"
#include "sim/still_camera.h"
#include "standards/flicker_limits.h"
#include "standards/g2g_limits.h"

#define DARK 0.02
#define VRR_S 5.0
#define MAX_CELLS 1000
#define G2G_LOOPS 10 /* Each loop holds every transition twice. */

/* Each row of the ClearMR recordings takes about 20 MB of disk in all, so there are few, and each
 * is as quiet as several binned together. */
#define BLUR_ROWS 4
#define BLUR_BINNING 64
#define BLUR_TILT_ROWS 54 /* Four rows of the display, over which a tilt would show. */

/* The gain is turned up for the steady tests, which show gray 127 alone. */
static const struct photodiode ON_GRAY = {
    .rate_hz = 10000, .gain = 2.5, .dark = DARK, .floor_noise = 5e-5, .shot_noise = 1e-4};
static const struct photodiode ON_PATCH = {
    .rate_hz = 10000, .gain = 0.7, .dark = DARK, .floor_noise = 1e-4, .shot_noise = 6e-4};
static const struct colorimeter METER = {.noise_share = 0.002, .floor_noise_cd_m2 = 2e-4};

static const struct {
    const char *folder;
    const struct panel *panel;
    unsigned blur_columns; /* Slow pixels leave a long tail, which needs a wide picture. */
} DEMOS[] = {
    {"simulated-good-ips", &PANEL_GOOD_IPS, 768},
    {"simulated-flickering-va", &PANEL_FLICKERING_VA, 1280},
};

struct writer {
    const struct panel *panel;
    unsigned blur_columns;
    double photo_scale; /* Of the default camera's width and height. */
    struct path folder;
    unsigned files_written; /* Seeds each file's noise. */
    const struct progress *progress;
    struct error *error;
};

static bool start_file(struct writer *writer, const char *test, const char *name, struct path *path)
{
    struct error *error = writer->error;
    struct path folder;
    writer->files_written++;
    return progress_step(writer->progress, "simulating", 0, error) &&
           path_join(&folder, writer->folder.string, test, error) &&
           path_make_folders(folder.string, error) && path_join(path, folder.string, name, error);
}

/* Frees `show`. */
static bool write_show(struct writer *writer, const char *test, const char *name,
                       struct photodiode photodiode, struct show *show)
{
    struct path path;
    struct waveform light = {0};
    photodiode.seed = writer->files_written + 1;
    const bool done = start_file(writer, test, name, &path) &&
                      photodiode_record(&photodiode, writer->panel, show, &light, writer->error) &&
                      wav_write(path.string, &light, writer->error);
    waveform_free(&light);
    show_free(show);
    return done;
}

static struct still_camera scaled_camera(double scale)
{
    struct still_camera camera = still_camera_default();
    camera.width = (unsigned)lround(camera.width * scale);
    camera.height = (unsigned)lround(camera.height * scale);
    for (size_t i = 0; i < COUNT_OF(camera.corners); i++) {
        camera.corners[i].x *= scale;
        camera.corners[i].y *= scale;
    }
    return camera;
}

/* A real shutter opens at any moment, and stays open for not quite a second. */
static bool write_photo(struct writer *writer, const char *test, const char *name,
                        struct moving_box box)
{
    struct still_camera camera = scaled_camera(writer->photo_scale);
    struct path path;
    camera.seed = box.seed = writer->files_written + 1;
    box.opens_s = fmod(camera.seed * M_SQRT1_2, 1);
    box.exposure_s = 0.99;
    return start_file(writer, test, name, &path) &&
           still_camera_save(&camera, &box, path.string, writer->error);
}

static bool write_jitter(struct writer *writer)
{
    for (size_t i = 0; i < 2 * MEDIA_RATE_COUNT; i++) {
        const struct media_rate *rate = &MEDIA_RATES[i / 2];
        const double fixed_hz = writer->panel->video_fixed_hz;
        struct jitter_pattern pattern;
        jitter_pattern_for(rate->hz, &pattern);
        double durations_s[MAX_CELLS];
        moving_box_pull_down(round(rate->hz), fixed_hz > 0 ? fixed_hz : round(rate->hz),
                             durations_s, (size_t)pattern.grid.rows * pattern.grid.columns);
        char name[64];
        text_format(name, sizeof name, "%s-%s.jpg", rate->name, i % 2 ? "b" : "a");
        if (!write_photo(writer, "jitter", name,
                         (struct moving_box){.grid = pattern.grid, .durations_s = durations_s})) {
            return false;
        }
    }
    return true;
}

static bool write_framedrop(struct writer *writer)
{
    const struct panel *panel = writer->panel;
    double durations_s[MAX_CELLS];
    for (unsigned cell = 0; cell < MAX_CELLS; cell++) {
        durations_s[cell] = 1 / panel->max_hz;
        if (cell > 0 && panel->drop_every_frame > 0 && cell % panel->drop_every_frame == 0) {
            durations_s[cell - 1] += durations_s[cell];
            durations_s[cell] = 0;
        }
    }
    struct moving_box steady = {.has_bars = true, .durations_s = durations_s};
    struct moving_box random = {.has_bars = true, .min_hz = panel->min_hz, .max_hz = panel->max_hz};
    framedrop_grid_for(panel->max_hz, &steady.grid);
    framedrop_random_grid_for(panel->min_hz, panel->max_hz, &random.grid);
    return write_photo(writer, "framedrop", "max.jpg", steady) &&
           write_photo(writer, "framedrop", "random.jpg", random);
}

static bool write_sequence(struct writer *writer, const char *test, const char *name,
                           const struct rate_sequence *sequence, double seconds)
{
    struct show show = {0};
    show_rate_sequence(&show, sequence, writer->panel->min_hz, writer->panel->max_hz, seconds, 1);
    return write_show(writer, test, name, ON_GRAY, &show);
}

static bool write_steady_tests(struct writer *writer)
{
    for (size_t i = 0; i < RATE_SEQUENCE_COUNT; i++) {
        const struct rate_sequence *sequence = &RATE_SEQUENCES[i];
        char name[64];
        text_format(name, sizeof name, "%s-%s.wav", sequence->name, SENSOR_PLACES[0]);
        if (!write_sequence(writer, "flicker", name, sequence,
                            FLICKER_WINDOWS * FLICKER_WINDOW_S + 0.1)) {
            return false;
        }
        if (sequence->pattern == RATES_SINE &&
            !(write_sequence(writer, "vrr", "sdr.wav", sequence, VRR_S) &&
              write_sequence(writer, "vrr", "hdr.wav", sequence, VRR_S))) {
            return false;
        }
    }
    return true;
}

static bool write_g2g(struct writer *writer)
{
    const struct g2g_levels levels = g2g_levels(CTS_DEFAULT);
    struct show show = {0};
    show_g2g_loops(&show, levels.codes, levels.count, writer->panel->max_hz, G2G_LOOPS);
    return write_show(writer, "g2g", "loop.wav", ON_PATCH, &show);
}

static bool write_cmr(const struct writer *writer)
{
    struct high_speed_camera camera = high_speed_camera_default();
    camera.width = writer->blur_columns;
    camera.height = BLUR_ROWS;
    camera.first_height = BLUR_TILT_ROWS;
    camera.read_noise /= sqrt(BLUR_BINNING);
    camera.shot_noise /= BLUR_BINNING;
    struct path folder;
    return path_join(&folder, writer->folder.string, "cmr", writer->error) &&
           blur_folder_write(folder.string, &camera, writer->panel, writer->progress,
                             writer->error);
}

static bool write_hdr(const struct writer *writer)
{
    struct path folder;
    return path_join(&folder, writer->folder.string, "hdr", writer->error) &&
           colorimeter_write_hdr_run(folder.string, &METER, &ON_PATCH, writer->panel,
                                     writer->error);
}

static bool write_edid(const struct writer *writer)
{
    const struct simulated_edid edid = edid_bytes_for(writer->panel);
    struct path path;
    return path_join(&path, writer->folder.string, "edid.bin", writer->error) &&
           output_file_write(path.string, edid.bytes, edid.size, writer->error);
}

static bool write_settings(const struct writer *writer)
{
    struct path path;
    if (!path_join(&path, writer->folder.string, "session.ini", writer->error)) {
        return false;
    }
    FILE *file = fopen(path.string, "we");
    if (!file) {
        return FAIL_ERRNO(writer->error, path.string);
    }
    const struct panel *panel = writer->panel;
    const int written =
        fprintf(file,
                "[display]\nname = %s (simulated)\nmin_hz = %g\nmax_hz = %g\n"
                "width = %u\nheight = %u\n\n"
                "[bench]\nsimulated = yes\ndark = %g\n",
                panel->name, panel->min_hz, panel->max_hz, panel->width, panel->height, DARK);
    return (fclose(file) == 0 && written > 0) || FAIL_ERRNO(writer->error, path.string);
}

/* The draft's name starts with a dot, so a watcher passes over it. */
static bool write_folder(struct writer *writer, const char *parent, const char *name)
{
    struct error *error = writer->error;
    struct path whole;
    char draft[NAME_MAX];
    text_format(draft, sizeof draft, ".%s", name);
    if (!path_join(&whole, parent, name, error) ||
        !path_join(&writer->folder, parent, draft, error)) {
        return false;
    }
    if (path_is_folder(whole.string)) {
        return true;
    }
    return write_steady_tests(writer) && write_g2g(writer) && write_jitter(writer) &&
           write_framedrop(writer) && write_cmr(writer) && write_hdr(writer) &&
           write_edid(writer) && write_settings(writer) &&
           (rename(writer->folder.string, whole.string) == 0 || FAIL_ERRNO(error, whole.string));
}

bool demo_write(const char *folder, const struct progress *progress, struct error *error)
{
    for (size_t i = 0; i < COUNT_OF(DEMOS); i++) {
        struct writer writer = {.panel = DEMOS[i].panel,
                                .blur_columns = DEMOS[i].blur_columns,
                                .photo_scale = 1,
                                .progress = progress,
                                .error = error};
        if (!write_folder(&writer, folder, DEMOS[i].folder)) {
            return false;
        }
    }
    return true;
}

bool demo_write_good(const char *folder, const char *name, double megapixels, struct error *error)
{
    const struct still_camera usual = still_camera_default();
    struct writer writer = {.panel = DEMOS[0].panel,
                            .blur_columns = DEMOS[0].blur_columns,
                            .photo_scale = sqrt(1e6 * megapixels / usual.width / usual.height),
                            .error = error};
    return write_folder(&writer, folder, name);
}
