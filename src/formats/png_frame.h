/* A PNG as a frame of a recording. Thread-safe; errors do not name the file. */
#pragma once

#include "formats/frame_shape.h"

/* Both need a file that has just been opened, and move its position. */
bool png_frame_shape(const struct input_file *input, struct frame_shape *shape,
                     struct error *error);
bool png_frame_read(const struct input_file *input, struct frame_shape shape, uint16_t *pixels,
                    struct error *error);
