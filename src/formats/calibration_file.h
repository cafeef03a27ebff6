/* A calibration profile's file, as calibration/README.md describes it. Thread-safe. */
#pragma once

#include "base/calibration.h"

#define CALIBRATION_FORMAT 1

/* Refuses a profile of another kind than `wanted`, unless that is CALIBRATION_NONE. Errors name the
 * file. After a failure `profile` is zeroed. */
bool calibration_file_read(const char *path, enum calibration_kind wanted,
                           struct calibration *profile, struct error *error);

/* `profile` has passed calibration_draft_finish. */
bool calibration_file_write(const char *path, const struct calibration *profile,
                            struct error *error);
