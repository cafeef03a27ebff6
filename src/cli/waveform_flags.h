/* The flags that every waveform command shares. */
#pragma once

#include "cli/command.h"
#include "formats/waveform_file.h"

/* clang-format off */
#define WAVEFORM_FLAGS \
    {"channel", "N", "the signal to read; 1, the default, is the first after any time column"}, \
    {"sample-rate", "HZ", "samples per second, for a file with no time base"}, \
    {"dark", "LEVEL", "the sensor's reading with no light, in the file's unit (default 0)"}
/* clang-format on */

struct waveform_flags {
    struct waveform_file_options file; /* Asks for a rate, and shows the progress bar. */
    double dark;                       /* 0 if not given. */
    double stated_dark;                /* The same, but NAN if not given: then a profile's holds. */
};

bool waveform_flags_parse(const struct arguments *arguments, struct waveform_flags *flags,
                          struct error *error);
