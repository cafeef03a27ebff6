/* WAV files, with their 64-bit forms RF64 and Wave64. All functions are thread-safe. */
#pragma once

#include "base/input_file.h"
#include "formats/waveform_file.h"

bool wav_recognise(const struct input_file *file);

/* PCM samples become fractions of full scale. The caller frees `waveform`, after a failure too. */
bool wav_read(const struct input_file *file, const struct waveform_file_options *options,
              struct waveform *waveform, struct error *error);

/* Writes fractions of full scale as 16-bit PCM, saturating as a converter does. The rate must be a
 * whole number. An error names `path`. */
bool wav_write(const char *path, const struct waveform *waveform, struct error *error);
