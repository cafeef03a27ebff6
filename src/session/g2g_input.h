/* Finds the gray-to-gray recordings in a file or folder, and measures them. */
#pragma once

#include "base/calibration.h"
#include "base/text.h"
#include "formats/waveform_file.h"
#include "g2g/g2g.h"

/* `path` is a recording of the loop, a recording of a pair that is named for its codes, an OSRTT
 * raw file, or a folder that holds pair files, OSRTT raw files or one loop.
 *
 * `used_files`, unless NULL, gains the base names of the files chosen, even if one of them then
 * cannot be read. On success the caller frees `result` with g2g_result_free. Thread-safe. */
bool g2g_measure_path(const char *path, const struct waveform_file_options *file_options,
                      const struct g2g_options *options, struct g2g_result *result,
                      struct strings *used_files, struct findings *findings, struct error *error);

/* The same through a photosensor's profile, as session/calibrated.h describes it. */
bool g2g_measure_calibrated(const struct calibration *profile, const char *path,
                            const struct waveform_file_options *file_options,
                            const struct g2g_options *options, struct g2g_result *result,
                            struct strings *used_files, struct findings *findings,
                            struct error *error);
