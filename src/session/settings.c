#include "session/settings.h"

#include <math.h>
#include <string.h>

#include "base/array.h"
#include "base/span.h"
#include "base/text.h"
#include "formats/ini_file.h"
#include "session/names.h"

#define MAX_REFRESH_HZ 10000
#define MAX_PIXELS 65535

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
    {"bench", "ambient_c", "°C|C", -100, 100, offsetof(struct settings, ambient_c)},
    {"bench", "gray127_cd_m2", "cd/m²|cd/m2|cd/m^2|nit|nits", 0, 10000,
     offsetof(struct settings, gray127_cd_m2)},
    {"bench", "dark", "", -1e30, 1e30, offsetof(struct settings, dark)},
};

struct parser {
    struct settings *settings;
    unsigned given; /* A bit for each of NUMBER_KEYS. */
};

struct settings settings_default(void)
{
    return (struct settings){.min_hz = NAN,
                             .max_hz = NAN,
                             .width = NAN,
                             .height = NAN,
                             .ambient_c = NAN,
                             .gray127_cd_m2 = NAN};
}

static bool set_number(struct parser *parser, size_t index, const struct ini_entry *entry,
                       struct error *error)
{
    const struct number_key *key = &NUMBER_KEYS[index];
    double *setting = (double *)((char *)parser->settings + key->offset);
    double number = NAN;
    if (!ini_entry_number(entry, (struct ini_range){key->units, key->least, key->greatest}, &number,
                          error)) {
        return false;
    }
    if ((parser->given & 1U << index) && number != *setting) {
        return FAIL(error, "%s is given twice, as %g and as %g; remove one", key->name, *setting,
                    number);
    }
    parser->given |= 1U << index;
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

/* The dark level defaults to 0, so a near miss of its name would shift every figure unseen. */
static bool is_meant_as_dark(const char *name)
{
    return span_is_one_of(span_of(name), "dark_level|darklevel|dark_offset|dark_reading|"
                                         "dark_value|dark_v|dark_mv");
}

/* Keys of a lab's own are let be. One of ours in the wrong section would be lost in silence. */
static bool set_key(void *context, const struct ini_entry *entry, struct error *error)
{
    struct parser *parser = context;
    const char *section = entry->section;
    const char *name = entry->name;
    const char *value = entry->value;
    struct settings *settings = parser->settings;
    if (strcmp(section, "corners") == 0) {
        return add_corners(settings, name, value, error);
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
        return set_number(parser, i, entry, error);
    }
    if (strcmp(section, "display") == 0 && strcmp(name, "name") == 0) {
        text_format(settings->display_name, sizeof settings->display_name, "%s", value);
    }
    if (strcmp(section, "bench") == 0 && strcmp(name, "simulated") == 0) {
        return ini_entry_switch(entry, &settings->simulated, error);
    }
    return true;
}

bool settings_read(const char *path, struct settings *settings, struct error *error)
{
    *settings = settings_default();
    struct parser parser = {.settings = settings};
    if (!ini_file_read(path, set_key, &parser, error)) {
        return false;
    }
    if (settings->min_hz > settings->max_hz) {
        return FAIL(error, "%s: min_hz, %g, is above max_hz, %g", path, settings->min_hz,
                    settings->max_hz);
    }
    return true;
}
