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

/* A floating-point file that grows. After each write it is whole, so it outlives its program. One
 * thread at a time may use it. Errors do not name the file. */
struct wav_stream {
    void *sound;
    uint64_t row_count; /* Those that were written. */
};

/* The header holds the nearest whole rate. On success the caller closes it. */
bool wav_stream_open(const char *path, double rate_hz, size_t channels, struct wav_stream *stream,
                     struct error *error);
/* A row is a value for each channel. */
bool wav_stream_write(struct wav_stream *stream, const float *rows, size_t count,
                      struct error *error);
bool wav_stream_close(struct wav_stream *stream, struct error *error);
