/* Turns a sensor's counts into light: black and white levels, white balance and saturation. */
#pragma once

#include <libraw/libraw.h>

#include "formats/photo_builder.h"

/* `raw` is unpacked, and `builder` started with its size. */
bool raw_sensor_read(libraw_data_t *raw, struct photo_builder *builder, struct error *error);
