/* A simulated ClearMR folder, laid out as a lab's would be. */
#pragma once

#include "base/progress.h"
#include "sim/high_speed_camera.h"

/* Makes `folder`, and writes in it two Photron recordings of each of the 14 edges at each whole
 * speed, and profiles/blur_params.csv. `progress` may be NULL. Thread-safe. */
bool blur_folder_write(const char *folder, const struct high_speed_camera *camera,
                       const struct panel *panel, const struct progress *progress,
                       struct error *error);

/* The length of each of those recordings. */
size_t blur_folder_frame_count(const struct high_speed_camera *camera, const struct panel *panel);
