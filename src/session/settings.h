/* session.ini: what a lab says about the display and the bench. */
#pragma once

#include <stddef.h>

#include "formats/ini_file.h"
#include "jitter/corners.h"

#define SETTINGS_MAX_CORNERS 64

/* The screen's corners in one photograph, or in every photograph of a folder. */
struct settings_corners {
    char name[200]; /* A path from the capture folder, made canonical. */
    struct corners corners;
};

/* A number that is not given is NAN. */
struct settings {
    char display_name[INI_FILE_MAX_LINE];
    double min_hz;
    double max_hz;
    double width; /* In pixels. */
    double height;
    double max_luminance; /* In cd/m². */
    double ambient_c;
    double gray127_cd_m2;
    double dark;
    char sensor_profile[INI_FILE_MAX_LINE]; /* Paths from the capture folder, or empty. */
    char colorimeter_profile[INI_FILE_MAX_LINE];
    bool simulated;
    struct settings_corners corners[SETTINGS_MAX_CORNERS];
    size_t corner_count;
};

struct settings settings_default(void);

/* After a failure `settings` still holds what could be read. Thread-safe. */
bool settings_read(const char *path, struct settings *settings, struct error *error);

/* The corners given for a photograph, by its path from the capture folder; or NULL. */
const struct corners *settings_corners(const struct settings *settings, const char *file);
