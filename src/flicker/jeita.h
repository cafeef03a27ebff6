/* The JEITA level: the greatest weighted peak of each 2 s window. Thread-safe. */
#pragma once

#include "flicker/flicker.h"

/* Below this rate the top of the band lies too near half the sample rate to be read. */
#define JEITA_MIN_RATE_HZ 140.0

/* How many whole windows a capture holds. */
size_t jeita_window_count(const struct waveform *light);

/* The JEITA scale, RMS over mean, of a sine whose amplitude is `depth` times the mean. */
double jeita_db_of_depth(double depth);

/* Reads `window_count` windows, and fills the `windows`, `spectrum`, `jeita_db` and `frequency_hz`
 * of a result whose `noise_db` is set. The caller frees the result, after a failure too. */
bool jeita_measure(const struct waveform *light, size_t window_count,
                   const struct flicker_options *options, struct flicker_result *result,
                   struct error *error);
