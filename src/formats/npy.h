/* NumPy's .npy files, versions 1 to 3. All functions are thread-safe. */
#pragma once

#include "base/input_file.h"
#include "formats/waveform_file.h"

bool npy_recognise(const struct input_file *file);

/* Reads an array of real numbers. If it has two dimensions, the shorter one is the channels. The
 * caller frees `waveform`, after a failure too. */
bool npy_read(const struct input_file *file, const struct waveform_file_options *options,
              struct waveform *waveform, struct error *error);
