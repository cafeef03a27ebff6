/* Decoding a photograph that starts as a TIFF file does, be it a picture or camera RAW. Call it
 * through photo_file_read, which contains any crash. */
#pragma once

#include "base/input_file.h"
#include "formats/photo_builder.h"

bool tiff_decode(const struct input_file *input, struct photo_builder *builder,
                 struct error *error);
