/* A recording that is one TIFF, with a page for each frame. Thread-safe. */
#pragma once

#include "base/frames.h"
#include "base/input_file.h"

/* Whether it is a TIFF with more than one frame. */
bool tiff_pages_recognise(const struct input_file *input);

/* The caller calls frames_close, after a failure too. Errors name the file. */
bool tiff_pages_open(const char *path, struct frames *frames, struct error *error);
