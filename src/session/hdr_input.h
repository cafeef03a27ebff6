/* Finds a DisplayHDR run's readings and rise-time recording, and judges them. Thread-safe. */
#pragma once

#include "base/path.h"
#include "formats/waveform_file.h"
#include "hdr/ladder.h"

/* Set `revision`; the rest may stay zero. */
struct hdr_request {
    enum hdr_revision revision;
    const struct hdr_tier *tier; /* NULL for the highest that passes. */
    const struct edid *edid;
    const struct limits *limits;
    const char *bit_depth; /* The operator's answer. */

    const struct calibration *colorimeter;
    const struct calibration *sensor; /* The photodiode. */

    struct waveform_file_options rise_file;
    double dark; /* The photodiode's reading with no light; NAN for the profile's, or else 0. */
    const struct progress *progress;
};

/* `path` is a table of readings, or a folder that holds readings.csv, rise.wav or both, in any
 * supported format.
 *
 * `used_files`, unless NULL, gains the base names of the files chosen, even if one of them then
 * cannot be read. The caller frees `result` with hdr_result_free, after a failure too. */
bool hdr_measure_path(const char *path, const struct hdr_request *request,
                      struct hdr_result *result, struct strings *used_files,
                      struct findings *findings, struct error *error);

/* A path is empty where there is no such file. */
struct hdr_files {
    struct path readings;
    struct path rise;
};

/* The same for files of any name. */
bool hdr_measure_files(const struct hdr_files *files, const struct hdr_request *request,
                       struct hdr_result *result, struct findings *findings, struct error *error);
