#include "session/settings.h"

#include <math.h>
#include <string.h>

#include "base/array.h"
#include "base/names.h"
#include "base/path.h"
#include "base/span.h"
#include "base/text.h"

#define MAX_REFRESH_HZ 10000
#define MAX_PIXELS 65535
#define MAX_CD_M2 10000
#define MAX_MINUTES 1e6
#define MINUTE_UNITS "min|minutes"
#define LUMINANCE_UNITS "cd/m²|cd/m2|cd/m^2|nit|nits"

static const struct number_key {
    const char *section;
    const char *name;
    const char *units; /* One of these, parted by '|', may follow the number. */
    double least;
    double greatest;
    size_t offset;
} NUMBER_KEYS[] = {
    {"display", "min_hz", "Hz", 1, MAX_REFRESH_HZ, offsetof(struct settings, min_hz)},
    {"display", "max_hz", "Hz", 1, MAX_REFRESH_HZ, offsetof(struct settings, max_hz)},
    {"display", "width", "px", 1, MAX_PIXELS, offsetof(struct settings, width)},
    {"display", "height", "px", 1, MAX_PIXELS, offsetof(struct settings, height)},
    {"display", "max_luminance", LUMINANCE_UNITS, 1, MAX_CD_M2,
     offsetof(struct settings, max_luminance)},
    {"bench", "ambient_c", "°C|C", -100, 100, offsetof(struct settings, ambient_c)},
    {"bench", "gray127_cd_m2", LUMINANCE_UNITS, 0, MAX_CD_M2,
     offsetof(struct settings, gray127_cd_m2)},
    {"bench", "warmup_min", MINUTE_UNITS, 0, MAX_MINUTES, offsetof(struct settings, warmup_min)},
    {"bench", "white_cd_m2", LUMINANCE_UNITS, 0, MAX_CD_M2, offsetof(struct settings, white_cd_m2)},
    {"bench", "white_warmup_min", MINUTE_UNITS, 0, MAX_MINUTES,
     offsetof(struct settings, white_warmup_min)},
    {"bench", "dark", "", -1e30, 1e30, offsetof(struct settings, dark)},
};

/* Each of these is INI_FILE_MAX_LINE long. */
static const struct text_key {
    const char *section;
    const char *name;
    size_t offset;
} TEXT_KEYS[] = {
    {"display", "name", offsetof(struct settings, display_name)},
    {"bench", "sensor_profile", offsetof(struct settings, sensor_profile)},
    {"bench", "colorimeter_profile", offsetof(struct settings, colorimeter_profile)},
    {"report", "lab", offsetof(struct settings, report.lab)},
    {"report", "operator", offsetof(struct settings, report.operator_name)},
    {"report", "customer", offsetof(struct settings, report.customer)},
    {"report", "sample", offsetof(struct settings, report.sample)},
    {"report", "date", offsetof(struct settings, report.date)},
    {"report", "notes", offsetof(struct settings, report.notes)},
};

static double *number_of(struct settings *settings, const struct number_key *key)
{
    return (double *)((char *)settings + key->offset);
}

struct settings settings_default(void)
{
    struct settings settings = {0};
    for (size_t i = 0; i < COUNT_OF(NUMBER_KEYS); i++) {
        *number_of(&settings, &NUMBER_KEYS[i]) = NAN;
    }
    return settings;
}

static bool set_number(struct settings *settings, const struct number_key *key,
                       const struct ini_entry *entry, struct error *error)
{
    double *setting = number_of(settings, key);
    double number = NAN;
    if (!ini_entry_number(entry, (struct ini_range){key->units, key->least, key->greatest}, &number,
                          error)) {
        return false;
    }
    if (!isnan(*setting) && number != *setting) {
        return FAIL(error, "%s is given twice, as %g and as %g; remove one", key->name, *setting,
                    number);
    }
    *setting = number;
    return true;
}

static bool add_corners(struct settings *settings, const char *name, const char *value,
                        struct error *error)
{
    if (settings->corner_count == SETTINGS_MAX_CORNERS) {
        return FAIL(error, "[corners] holds more than %d lines", SETTINGS_MAX_CORNERS);
    }
    struct settings_corners *entry = &settings->corners[settings->corner_count];
    text_format(entry->name, sizeof entry->name, "%s", name_canonical(name).string);
    if (!corners_parse(value, &entry->corners, error)) {
        return false;
    }
    settings->corner_count++;
    return true;
}

static const struct corners *corners_named(const struct settings *settings, const char *name)
{
    for (size_t i = 0; i < settings->corner_count; i++) {
        if (strcmp(settings->corners[i].name, name) == 0) {
            return &settings->corners[i].corners;
        }
    }
    return NULL;
}

const struct corners *settings_corners(const struct settings *settings, const char *file)
{
    struct name name = name_canonical(file);
    const struct corners *corners = corners_named(settings, name.string);
    name.string[strcspn(name.string, "/")] = '\0';
    return corners ? corners : corners_named(settings, name.string);
}

const char *settings_file(const struct settings *settings, const char *role)
{
    for (size_t i = 0; i < settings->file_count; i++) {
        if (strcmp(settings->files[i].role, role) == 0) {
            return settings->files[i].file;
        }
    }
    return NULL;
}

/* A role may be written with an extension. That of "static-59.94" is none. */
static bool add_file(struct settings *settings, const struct ini_entry *entry, struct error *error)
{
    const char *extension = path_extension(entry->name);
    const struct name role =
        *extension >= 'a' ? name_canonical_stem(entry->name) : name_canonical(entry->name);
    if (settings_file(settings, role.string)) {
        return FAIL(error, "%s is given twice; remove one", role.string);
    }
    if (settings->file_count == SETTINGS_MAX_FILES) {
        return FAIL(error, "[files] holds more than %d lines", SETTINGS_MAX_FILES);
    }
    struct settings_file *file = &settings->files[settings->file_count++];
    text_format(file->role, sizeof file->role, "%s", role.string);
    text_format(file->file, sizeof file->file, "%s", entry->value);
    return true;
}

/* No dark level is taken as 0, so a near miss of its name would shift every figure unseen. */
static bool is_meant_as_dark(const char *name)
{
    return span_is_one_of(span_of(name), "dark_level|darklevel|dark_offset|dark_reading|"
                                         "dark_value|dark_v|dark_mv");
}

/* Keys of a lab's own are let be. One of ours in the wrong section would be lost in silence. */
static bool set_key(void *context, const struct ini_entry *entry, struct error *error)
{
    const char *section = entry->section;
    const char *name = entry->name;
    const char *value = entry->value;
    struct settings *settings = context;
    if (strcmp(section, "corners") == 0) {
        return add_corners(settings, name, value, error);
    }
    if (strcmp(section, "files") == 0) {
        return add_file(settings, entry, error);
    }
    if (span_is_one_of(span_of(name), "programs|program")) {
        return (!goals_are_named(&settings->goals) ||
                FAIL(error, "programs is given twice; list them on one line")) &&
               goals_parse(value, &settings->goals, error);
    }
    if (is_meant_as_dark(name)) {
        return FAIL(error, "%s is not a setting; write dark, in the files' unit", name);
    }
    for (size_t i = 0; i < COUNT_OF(NUMBER_KEYS); i++) {
        const struct number_key *key = &NUMBER_KEYS[i];
        if (strcmp(name, key->name) != 0) {
            continue;
        }
        if (strcmp(section, key->section) != 0) {
            return FAIL(error, "%s belongs under [%s]", key->name, key->section);
        }
        return set_number(settings, key, entry, error);
    }
    for (size_t i = 0; i < COUNT_OF(TEXT_KEYS); i++) {
        if (strcmp(section, TEXT_KEYS[i].section) == 0 && strcmp(name, TEXT_KEYS[i].name) == 0) {
            text_format((char *)settings + TEXT_KEYS[i].offset, INI_FILE_MAX_LINE, "%s", value);
        }
    }
    if (strcmp(section, "bench") == 0 && strcmp(name, "simulated") == 0) {
        return ini_entry_switch(entry, &settings->simulated, error);
    }
    return true;
}

bool settings_read(const char *path, struct settings *settings, struct error *error)
{
    *settings = settings_default();
    if (!ini_file_read(path, set_key, settings, error)) {
        return false;
    }
    if (settings->min_hz > settings->max_hz) {
        return FAIL(error, "%s: min_hz, %g, is above max_hz, %g", path, settings->min_hz,
                    settings->max_hz);
    }
    return true;
}
