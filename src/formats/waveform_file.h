/* Reads a waveform from any supported file, recognised by its content. */
#pragma once

#include "base/progress.h"
#include "base/waveform.h"

struct waveform_file_options {
    unsigned channel;      /* 1 is the first signal; 0 means the same. */
    double sample_rate_hz; /* For a file with no time base; 0 if not given. */
    bool needs_rate;       /* Refuse a file whose rate stays unknown, as an analysis must. */
    const struct progress *progress;
};

/* On success the caller frees `waveform` with waveform_free. An error names `path`. Thread-safe. */
bool waveform_file_read(const char *path, const struct waveform_file_options *options,
                        struct waveform *waveform, struct error *error);

/* Whether a file's extension, in any letter case, is one that waveforms are saved under. This only
 * picks candidates in a folder: content decides how a file is read. */
bool waveform_file_has_known_extension(const char *path);
