#include "sim/capture_folder.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/output_file.h"
#include "base/path.h"
#include "base/tasks.h"
#include "formats/wav.h"
#include "sim/blur_folder.h"
#include "sim/edid_bytes.h"

/* The 60 recordings away from the centre are slower, to save disk. SVM needs this much. */
#define CORNER_RATE_HZ 4000.0

struct writer {
    const char *folder;
    const struct rig *rig;
    struct strings files; /* Waveforms and photographs, as paths from the folder. */
};

static void list_files(const struct preset *preset, struct strings *files)
{
    strings_add(files, "g2g/loop.wav"); /* The longest task starts first. */
    strings_add(files, "vrr/sdr.wav");
    strings_add(files, "vrr/hdr.wav");
    strings_add(files, "framedrop/max.jpg");
    strings_add(files, "framedrop/random.jpg");
    for (size_t i = 0; i < MEDIA_RATE_COUNT; i++) {
        strings_add(files, "jitter/%s-a.jpg", MEDIA_RATES[i].name);
        strings_add(files, "jitter/%s-b.jpg", MEDIA_RATES[i].name);
    }
    const size_t places = preset->needs_five_places ? SENSOR_PLACE_COUNT : 1;
    for (size_t i = 0; i < places * RATE_SEQUENCE_COUNT; i++) {
        strings_add(files, "flicker/%s-%s.wav", RATE_SEQUENCES[i / places].name,
                    SENSOR_PLACES[i % places]);
    }
}

static bool write_waveform(const struct rig *rig, const char *capture, const char *path,
                           struct error *error)
{
    struct photodiode photodiode = rig_photodiode(rig, capture);
    if (strstr(capture, "-top-") || strstr(capture, "-bottom-")) {
        photodiode.rate_hz = CORNER_RATE_HZ;
    }
    struct show show = {0};
    struct waveform light = {0};
    const bool done = rig_show(rig, capture, 0, &show, error) &&
                      photodiode_record(&photodiode, rig->preset->panel, &show, &light, error) &&
                      wav_write(path, &light, error);
    waveform_free(&light);
    show_free(&show);
    return done;
}

static bool write_photograph(const struct rig *rig, const char *capture, const char *path,
                             struct error *error)
{
    uint8_t *bytes = NULL;
    size_t size = 0;
    const bool done = rig_photograph(rig, capture, &bytes, &size, error) &&
                      output_file_write(path, bytes, size, error);
    free(bytes);
    return done;
}

static bool write_file(const void *context, size_t index, struct error *error)
{
    const struct writer *writer = context;
    const char *file = writer->files.items[index];
    const char *extension = path_extension(file);
    char capture[64];
    text_format(capture, sizeof capture, "%.*s", (int)(extension - file - 1), file);
    struct path path;
    return path_join(&path, writer->folder, file, error) &&
           (strcmp(extension, "wav") == 0
                ? write_waveform(writer->rig, capture, path.string, error)
                : write_photograph(writer->rig, capture, path.string, error));
}

static bool make_folders(const char *folder, struct error *error)
{
    static const char *const TESTS[] = {"flicker", "vrr", "g2g", "framedrop", "jitter"};
    for (size_t i = 0; i < COUNT_OF(TESTS); i++) {
        struct path path;
        if (!path_join(&path, folder, TESTS[i], error) || !path_make_folders(path.string, error)) {
            return false;
        }
    }
    return true;
}

static bool write_settings(const char *folder, const struct panel *panel, struct error *error)
{
    char settings[512];
    text_format(settings, sizeof settings,
                "[display]\nname = %s (simulated)\nmin_hz = %g\nmax_hz = %g\n"
                "width = %u\nheight = %u\n\n"
                "[bench]\nsimulated = yes\ndark = %g\n",
                panel->name, panel->min_hz, panel->max_hz, panel->width, panel->height, RIG_DARK);
    struct path path;
    return path_join(&path, folder, "session.ini", error) &&
           output_file_write(path.string, settings, strlen(settings), error);
}

static bool write_edid(const char *folder, const struct panel *panel, struct error *error)
{
    const struct simulated_edid edid = edid_bytes_for(panel);
    struct path path;
    return path_join(&path, folder, "edid.bin", error) &&
           output_file_write(path.string, edid.bytes, edid.size, error);
}

static bool write_hdr(const char *folder, const struct rig *rig, struct error *error)
{
    const struct colorimeter meter = rig_colorimeter(rig);
    const struct photodiode photodiode = rig_photodiode(rig, "hdr/rise");
    struct path path;
    return path_join(&path, folder, "hdr", error) &&
           colorimeter_write_hdr_run(path.string, &meter, &photodiode, rig->preset->panel, error);
}

static bool write_cmr(const char *folder, const struct rig *rig, const struct progress *progress,
                      struct error *error)
{
    const struct high_speed_camera camera = rig_high_speed_camera(rig);
    struct path path;
    return path_join(&path, folder, "cmr", error) &&
           blur_folder_write(path.string, &camera, rig->preset->panel, progress, error);
}

bool capture_folder_write(const char *folder, const struct rig *rig,
                          const struct progress *progress, struct error *error)
{
    const struct panel *panel = rig->preset->panel;
    struct writer writer = {.folder = folder, .rig = rig};
    list_files(rig->preset, &writer.files);
    const bool done = (!writer.files.failed || FAIL_MEMORY(error)) && make_folders(folder, error) &&
                      write_settings(folder, panel, error) && write_edid(folder, panel, error) &&
                      tasks_run(&(struct tasks){writer.files.count, write_file, &writer, progress,
                                                "simulating", 0},
                                error) &&
                      write_hdr(folder, rig, error) && write_cmr(folder, rig, progress, error);
    strings_free(&writer.files);
    return done;
}
