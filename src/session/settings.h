/* session.ini: what a lab says about the display and the bench. */
#pragma once

#include <stddef.h>

#include "formats/ini_file.h"
#include "jitter/corners.h"
#include "session/goals.h"

#define SETTINGS_MAX_CORNERS 64
#define SETTINGS_MAX_FILES 128 /* More than there are captures. */

/* The screen's corners in one photograph, or in every photograph of a folder. */
struct settings_corners {
    char name[200]; /* A path from the capture folder, made canonical. */
    struct corners corners;
};

/* A line of [files]: the name that a capture would have in the layout, and the one that it has. */
struct settings_file {
    char role[64]; /* Canonical, and without an extension. */
    char file[INI_FILE_MAX_LINE];
};

/* Who measured what, for the report. */
struct settings_report {
    char lab[INI_FILE_MAX_LINE];
    char operator_name[INI_FILE_MAX_LINE];
    char customer[INI_FILE_MAX_LINE];
    char sample[INI_FILE_MAX_LINE];
    char date[INI_FILE_MAX_LINE];
    char notes[INI_FILE_MAX_LINE];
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
    double warmup_min;
    double white_cd_m2; /* These two are for a display of high luminance. */
    double white_warmup_min;
    double dark;
    char sensor_profile[INI_FILE_MAX_LINE]; /* Paths from the capture folder, or empty. */
    char colorimeter_profile[INI_FILE_MAX_LINE];
    bool simulated;
    struct settings_corners corners[SETTINGS_MAX_CORNERS];
    size_t corner_count;
    struct settings_file files[SETTINGS_MAX_FILES];
    size_t file_count;
    struct goals goals;
    struct settings_report report;
};

struct settings settings_default(void);

/* After a failure `settings` still holds what could be read. Thread-safe. */
bool settings_read(const char *path, struct settings *settings, struct error *error);

/* The corners given for a photograph, by its path from the capture folder; or NULL. */
const struct corners *settings_corners(const struct settings *settings, const char *file);

/* The name that [files] gives for a role, such as "edid"; or NULL. */
const char *settings_file(const struct settings *settings, const char *role);
