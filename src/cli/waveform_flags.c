#include "cli/waveform_flags.h"

#include <math.h>

#include "cli/progress_bar.h"

#define MAX_CHANNEL 1024
#define MIN_RATE_HZ 1e-3
#define MAX_RATE_HZ 1e12
#define MAX_LEVEL 1e30

bool waveform_flags_parse(const struct arguments *arguments, struct waveform_flags *flags,
                          struct error *error)
{
    *flags = (struct waveform_flags){
        .file = {.channel = 1, .needs_rate = true, .progress = progress_bar()}, .stated_dark = NAN};
    return flag_count(arguments, "channel", MAX_CHANNEL, &flags->file.channel, error) &&
           flag_number(arguments, "sample-rate", MIN_RATE_HZ, MAX_RATE_HZ,
                       &flags->file.sample_rate_hz, error) &&
           flag_number(arguments, "dark", -MAX_LEVEL, MAX_LEVEL, &flags->dark, error) &&
           flag_number(arguments, "dark", -MAX_LEVEL, MAX_LEVEL, &flags->stated_dark, error);
}
