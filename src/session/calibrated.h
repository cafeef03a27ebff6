/* Applies an instrument's profile to what it measured, and adds the profile's uncertainty to the
 * figures. With no profile (NULL or zeroed) nothing is changed. Thread-safe.
 *
 * A dark level is the user's, in the file's unit, and outranks the profile's. NAN means that the
 * user gave none. */
#pragma once

#include "base/calibration.h"
#include "base/readings.h"
#include "flicker/flicker.h"
#include "formats/waveform_file.h"
#include "g2g/result.h"
#include "jitter/vrr.h"

/* Adds `overdue` if the capture at `path` was last written after the profile's due date. */
void calibrated_check_date(const struct calibration *profile, const char *path,
                           struct findings *findings);

/* Corrects a colorimeter's readings, which came from `path`, and checks the date. */
bool calibrated_readings(const struct calibration *profile, const char *path,
                         struct readings *readings, struct findings *findings, struct error *error);

/* Corrects a photosensor's samples, which came from `path`, and checks the date. Where they were
 * clipped they still are. Refuses a recording in another unit. */
bool calibrated_waveform(const struct calibration *profile, double dark, const char *path,
                         struct waveform *light, struct findings *findings, struct error *error);

/* The dark level to give to the analysis of such a waveform. */
double calibrated_dark(const struct calibration *profile, double dark);

/* waveform_file_read, what its sidecar records, then calibrated_waveform. A recorded dark level
 * ranks between the user's and the profile's. On success the caller frees `light`. */
bool calibrated_read(const struct calibration *profile, double dark, const char *path,
                     const struct waveform_file_options *file_options, struct waveform *light,
                     struct findings *findings, struct error *error);

/* These widen the figures that the profile bears on, and add `marginal` where that reaches a limit.
 * Frame rates need neither: no error of level moves them. */
void calibrated_widen_flicker(const struct calibration *profile, struct flicker_result *result,
                              struct findings *findings);
void calibrated_widen_g2g(const struct calibration *profile, struct g2g_result *result,
                          struct findings *findings);

/* Each reads the file, corrects it, measures it and widens the figures. `options->dark` is the
 * user's. Errors name the file. For gray-to-gray there is g2g_measure_calibrated. */
bool calibrated_flicker(const struct calibration *profile, const char *path,
                        const struct waveform_file_options *file_options,
                        const struct flicker_options *options, struct flicker_result *result,
                        struct findings *findings, struct error *error);
bool calibrated_vrr(const struct calibration *profile, const char *path,
                    const struct waveform_file_options *file_options,
                    const struct vrr_options *options, struct vrr_result *result,
                    struct findings *findings, struct error *error);
