#include "session/recorders.h"

#include <string.h>

#include "base/array.h"
#include "formats/calibration_file.h"

/* A profile that session.ini names outranks the recorded one. */
static bool is_outranked(const struct setup *setup, const struct sidecar *record)
{
    return calibration_is_given(strcmp(record->kind, "sensor") == 0 ? &setup->sensor
                                                                    : &setup->colorimeter);
}

static bool add_recorder(const char *folder, const struct sidecar *record, struct setup *setup)
{
    for (size_t i = 0; i < setup->recorder_count; i++) {
        const struct sidecar *known = &setup->recorders[i].record;
        if (sidecar_same_instrument(known, record) && strcmp(known->kind, record->kind) == 0 &&
            strcmp(known->profile, record->profile) == 0) {
            return true;
        }
    }
    struct recorder *all = array_reserve(setup->recorders, &setup->recorder_capacity,
                                         setup->recorder_count + 1, sizeof *all);
    if (!all) {
        return false;
    }
    setup->recorders = all;
    struct recorder *recorder = &all[setup->recorder_count++];
    *recorder = (struct recorder){.record = *record};
    struct path path;
    struct error ignored; /* The capture that needs the profile has said so. */
    if (record->profile[0] && path_join(&path, folder, record->profile, &ignored) &&
        !strstr(record->profile, "..")) {
        strings_add(&setup->files, "%s", record->profile);
        calibration_file_read(path.string, CALIBRATION_NONE, &recorder->profile, &ignored);
    }
    return true;
}

static bool gather_file(const char *folder, const char *file, struct setup *setup,
                        struct findings *findings)
{
    struct path path;
    struct sidecar record;
    struct error error;
    if (!path_join(&path, folder, file, &error) || !sidecar_exists(path.string)) {
        return true;
    }
    strings_add(&setup->files, "%s" SIDECAR_SUFFIX, file);
    if (!sidecar_read(path.string, &record, &error)) {
        path_make_error_relative(&error, folder, file);
        findings_add(findings, FINDING_UNREADABLE, "%s", error.message);
        strings_add(&setup->unreadable, "%s" SIDECAR_SUFFIX, file);
        return true;
    }
    setup->settings.simulated |= record.is_simulated;
    if (is_outranked(setup, &record)) {
        record.profile[0] = '\0';
    }
    return add_recorder(folder, &record, setup);
}

bool recorders_gather(const char *folder, const struct layout *layout, struct setup *setup,
                      struct findings *findings, struct error *error)
{
    for (size_t i = 0; i < layout->capture_count; i++) {
        const struct strings *files = &layout->captures[i].files;
        for (size_t at = 0; at < files->count; at++) {
            if (!gather_file(folder, files->items[at], setup, findings)) {
                return FAIL_MEMORY(error);
            }
        }
    }
    return true;
}
