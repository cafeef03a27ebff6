/* Waveforms in text tables: the exports of oscilloscopes, data loggers and scripts. */
#pragma once

#include "base/input_file.h"
#include "formats/waveform_file.h"

/* Only the samples are kept in memory. The caller frees `waveform`, after a failure too.
 * Thread-safe. */
bool waveform_table_read(const struct input_file *file, const struct waveform_file_options *options,
                         struct waveform *waveform, struct error *error);
