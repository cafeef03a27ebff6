/* Decoding a JPEG photograph. Call it through photo_file_read, which contains any crash. */
#pragma once

#include <stdio.h>

#include "formats/photo_builder.h"

bool jpeg_decode(FILE *stream, struct photo_builder *builder, struct error *error);
