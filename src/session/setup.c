#include "session/setup.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "base/path.h"
#include "formats/calibration_file.h"
#include "session/edid_input.h"
#include "standards/adaptive_sync.h"

/* An EDID holds whole rates, so 143.86 Hz is its 144. */
#define SAME_RATE_HZ 0.5

struct reader {
    const char *folder;
    const struct strings *files;
    struct setup *setup;
    struct findings *findings;
    struct path path; /* Of the file being read. */
    struct error error;
};

static const char *first_file(const struct reader *reader, bool (*matches)(const char *name))
{
    for (size_t i = 0; i < reader->files->count; i++) {
        if (matches(reader->files->items[i])) {
            return reader->files->items[i];
        }
    }
    return NULL;
}

static bool start_file(struct reader *reader, const char *file)
{
    strings_add(&reader->setup->files, "%s", file);
    return path_join(&reader->path, reader->folder, file, &reader->error);
}

static void refuse_file(struct reader *reader, const char *file)
{
    path_make_error_relative(&reader->error, reader->folder, file);
    findings_add(reader->findings, FINDING_UNREADABLE, "%s", reader->error.message);
    strings_add(&reader->setup->unreadable, "%s", file);
}

/* It must lie in the folder, so that the folder alone can give the result again. */
static const char *find_named(struct reader *reader, const char *name)
{
    const char *file = name_find(reader->files, name);
    if (!file) {
        setup_refuse_absent(reader->setup, name, reader->findings);
    }
    return file;
}

static void read_settings(struct reader *reader)
{
    const char *file = first_file(reader, name_is_settings);
    if (file && !(start_file(reader, file) &&
                  settings_read(reader->path.string, &reader->setup->settings, &reader->error))) {
        refuse_file(reader, file);
    }
}

static void fill_rate(const struct reader *reader, const char *key, double *hz, double edid_hz)
{
    if (fabs(*hz - edid_hz) > SAME_RATE_HZ) {
        findings_add(reader->findings, FINDING_SOURCES_DISAGREE,
                     "session.ini gives %s as %g Hz and the EDID as %g Hz. The first is used, but "
                     "the CTS goes by the EDID: remove %s unless the EDID is of another mode.",
                     key, *hz, edid_hz, key);
    }
    *hz = isnan(*hz) ? edid_hz : *hz;
}

static void fill_from_edid(const struct reader *reader)
{
    const struct edid *edid = &reader->setup->edid;
    struct settings *settings = &reader->setup->settings;
    fill_rate(reader, "min_hz", &settings->min_hz, edid->min_hz);
    fill_rate(reader, "max_hz", &settings->max_hz, edid->max_hz);
    if (isnan(settings->width + settings->height) && edid->width > 0) {
        settings->width = edid->width;
        settings->height = edid->height;
    }
    if (isnan(settings->max_luminance)) {
        settings->max_luminance = edid->max_luminance;
    }
    if (!settings->display_name[0]) {
        text_format(settings->display_name, sizeof settings->display_name, "%s", edid->name);
    }
}

static void read_edid(struct reader *reader)
{
    struct setup *setup = reader->setup;
    const char *name = settings_file(&setup->settings, "edid");
    const char *file = name ? find_named(reader, name) : first_file(reader, name_is_edid);
    if (!file) {
        return;
    }
    setup->has_edid = start_file(reader, file) && edid_read(reader->path.string, &setup->edid,
                                                            &setup->edid_findings, &reader->error);
    if (!setup->has_edid) {
        refuse_file(reader, file);
        return;
    }
    findings_merge(reader->findings, &setup->edid_findings, file);
    fill_from_edid(reader);
}

static void read_profile(struct reader *reader, const char *name, enum calibration_kind kind,
                         struct calibration *profile)
{
    const char *file = name[0] ? find_named(reader, name) : NULL;
    if (file && !(start_file(reader, file) &&
                  calibration_file_read(reader->path.string, kind, profile, &reader->error))) {
        refuse_file(reader, file);
    }
}

void setup_refuse_absent(struct setup *setup, const char *name, struct findings *findings)
{
    findings_add(findings, FINDING_UNREADABLE,
                 "%s: session.ini names it, but it is not in the capture folder; copy it there",
                 name);
    strings_add(&setup->unreadable, "%s", name);
}

void setup_read(const char *folder, const struct strings *files, struct setup *setup,
                struct findings *findings)
{
    *setup = (struct setup){.settings = settings_default()};
    struct reader reader = {.folder = folder, .files = files, .setup = setup, .findings = findings};
    read_settings(&reader);
    read_edid(&reader);
    read_profile(&reader, setup->settings.sensor_profile, CALIBRATION_PHOTOSENSOR, &setup->sensor);
    read_profile(&reader, setup->settings.colorimeter_profile, CALIBRATION_COLORIMETER,
                 &setup->colorimeter);
}

bool setup_is_high_luminance(const struct setup *setup)
{
    return setup->settings.max_luminance >= HIGH_LUMINANCE_CD_M2;
}

void setup_free(struct setup *setup)
{
    findings_free(&setup->edid_findings);
    strings_free(&setup->files);
    strings_free(&setup->unreadable);
    free(setup->recorders);
    setup->recorders = NULL;
    setup->recorder_count = setup->recorder_capacity = 0;
}
