/* Setting a camera up for a linear, free-running take. One thread at a time for each camera. */
#pragma once

#include "acquire/driver.h"
#include "acquire/genicam/aravis_library.h"
#include "acquire/genicam/mono_format.h"

/* Applies the URI's `format`, `x`, `y`, `width` and `height`, and switches off all that would bend
 * the response or change it during a take. */
bool genicam_set_picture(ArvCamera *camera, const struct uri *uri,
                         const struct mono_format **format, struct error *error);

/* Applies the rate and exposure of `take`, and fills in what the camera really does. */
bool genicam_set_take(ArvCamera *camera, const struct mono_format *format, struct camera_take *take,
                      struct error *error);
