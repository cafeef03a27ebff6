/* A PNG read through libpng, whose errors become ours and are never printed. */
#pragma once

#include <png.h>
#include <stdio.h>

#include "base/error.h"

typedef bool png_file_decoder(png_structp png, png_infop info, void *context, struct error *error);

/* Reads what precedes the pixels, and calls `decode`. libpng may leave that at any call, so what it
 * allocates must hang from `context`. Thread-safe; errors do not name the file. */
bool png_file_read(FILE *stream, png_file_decoder *decode, void *context, struct error *error);

/* Asks for gray or RGB with no alpha, of 8 bits or of 16 in the machine's order. */
void png_file_set_plain(png_structp png, png_infop info);
