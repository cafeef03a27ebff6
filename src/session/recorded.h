/* What the sidecars of live captures tell an analysis. A capture without one is left as it is.
 * Thread-safe. */
#pragma once

#include "base/findings.h"
#include "base/waveform.h"
#include "formats/sidecar.h"

/* Gives `light`, which is `channel` of the file at `path`, its rails, unit and exact rate, and adds
 * what recorded_remark does. `*dark` is NAN if there was no dark step. */
bool recorded_waveform(const char *path, unsigned channel, struct waveform *light, double *dark,
                       struct findings *findings, struct error *error);

/* Says if the capture at `path`, or one in that folder, was interrupted or is simulated. */
bool recorded_remark(const char *path, struct findings *findings, struct error *error);

/* Leaves a profile that is given as it is. Otherwise reads the one of that kind with which `path`,
 * a capture or a folder of them, was recorded, if any. */
bool recorded_profile(const char *path, enum calibration_kind kind, struct calibration *profile,
                      struct error *error);
