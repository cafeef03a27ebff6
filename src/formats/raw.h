/* Decoding camera RAW with LibRaw. Call it through photo_file_read, which contains any crash. */
#pragma once

#include "base/input_file.h"
#include "formats/photo_builder.h"

/* Whether LibRaw knows the format. */
bool raw_is_known(const struct input_file *input);

/* `exposure_s` outranks LibRaw's own reading, unless it is NAN: where a camera records 0 for
 * unknown, LibRaw makes it 1 s. */
bool raw_decode(const struct input_file *input, double exposure_s, struct photo_builder *builder,
                struct error *error);
