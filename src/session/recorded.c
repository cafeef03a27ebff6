#include "session/recorded.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "formats/calibration_file.h"

/* A WAV header holds the nearest whole rate. */
#define SAME_RATE_HZ 0.5

static void remark(const struct sidecar *record, const char *path, struct findings *findings)
{
    if (!record->is_complete) {
        findings_add(findings, FINDING_INTERRUPTED,
                     "%s was interrupted (%s), and holds only what came before. Capture it again.",
                     path_base_name(path),
                     record->interruption[0] ? record->interruption : "its program did not finish");
    }
    if (record->is_simulated) {
        findings_add(findings, FINDING_SIMULATED,
                     "The capture is simulated, so its figures are those of no real display.");
    }
}

bool recorded_waveform(const char *path, unsigned channel, struct waveform *light, double *dark,
                       struct findings *findings, struct error *error)
{
    struct sidecar record;
    *dark = NAN;
    if (!sidecar_exists(path)) {
        return true;
    }
    if (!sidecar_read(path, &record, error)) {
        return false;
    }
    if (fabs(record.count - (double)light->count) > 0 ||
        fabs(record.rate_hz - light->rate_hz) > SAME_RATE_HZ) {
        return FAIL(error,
                    "%s: its length or rate is not what %s" SIDECAR_SUFFIX " records. If the file "
                    "was replaced, remove that record; if it was trimmed, remove the line `count`",
                    path, path_base_name(path));
    }
    light->rate_hz = isnan(record.rate_hz) ? light->rate_hz : record.rate_hz;
    light->floor = fmaxf(light->floor, (float)record.floor);
    light->ceiling = fminf(light->ceiling, (float)record.ceiling);
    text_format(light->unit, sizeof light->unit, "%s", record.unit);
    *dark = channel <= 1 ? record.dark : NAN;
    remark(&record, path, findings);
    return true;
}

/* The captures at or directly in `path` that have a sidecar. */
static bool list_recorded(const char *path, struct strings *captures, struct error *error)
{
    struct strings names = {0};
    const bool done = !path_is_folder(path) || path_list_folder(path, &names, error);
    if (sidecar_exists(path)) {
        strings_add(captures, "%s", path);
    }
    for (size_t i = 0; i < names.count; i++) {
        struct path file;
        struct error ignored; /* The capture's own reader says that its path is too long. */
        if (path_join(&file, path, names.items[i], &ignored) && sidecar_exists(file.string)) {
            strings_add(captures, "%s", file.string);
        }
    }
    strings_free(&names);
    return done && (!captures->failed || FAIL_MEMORY(error));
}

bool recorded_remark(const char *path, struct findings *findings, struct error *error)
{
    struct strings captures = {0};
    bool done = list_recorded(path, &captures, error);
    for (size_t i = 0; done && i < captures.count; i++) {
        struct sidecar record;
        done = sidecar_read(captures.items[i], &record, error);
        if (done) {
            remark(&record, captures.items[i], findings);
        }
    }
    strings_free(&captures);
    return done;
}

/* A capture lies one folder down, or two once it has been set aside. */
static bool read_profile(const char *capture, const char *name, enum calibration_kind kind,
                         struct calibration *profile, struct error *error)
{
    const int folder = (int)(path_base_name(capture) - capture);
    for (int depth = 1; depth <= 2 && !strstr(name, ".."); depth++) {
        struct path path;
        const int length = snprintf(path.string, sizeof path.string, "%.*s%s%s", folder, capture,
                                    depth == 1 ? "../" : "../../", name);
        if (length < PATH_MAX && access(path.string, F_OK) == 0) {
            return calibration_file_read(path.string, kind, profile, error);
        }
    }
    return FAIL(error,
                "%s: it was recorded with the profile %s, which is not in its capture folder; copy "
                "it there, or name a profile",
                capture, name);
}

static bool choose_profile(const struct strings *captures, enum calibration_kind kind,
                           struct calibration *profile, struct error *error)
{
    const char *instrument = kind == CALIBRATION_PHOTOSENSOR ? "sensor" : "colorimeter";
    const char *first = NULL;
    char name[SIDECAR_TEXT_SIZE] = "";
    for (size_t i = 0; i < captures->count; i++) {
        struct sidecar record;
        if (!sidecar_read(captures->items[i], &record, error)) {
            return false;
        }
        if (strcmp(record.kind, instrument) != 0) {
            continue;
        }
        if (first && strcmp(name, record.profile) != 0) {
            return FAIL(error,
                        "%s: it was not recorded with the same profile as %s; name the one that "
                        "holds for both",
                        captures->items[i], path_base_name(first));
        }
        first = captures->items[i];
        text_format(name, sizeof name, "%s", record.profile);
    }
    return !first || !name[0] || read_profile(first, name, kind, profile, error);
}

bool recorded_profile(const char *path, enum calibration_kind kind, struct calibration *profile,
                      struct error *error)
{
    struct strings captures = {0};
    const bool done =
        calibration_is_given(profile) ||
        (list_recorded(path, &captures, error) && choose_profile(&captures, kind, profile, error));
    strings_free(&captures);
    return done;
}
