/* What `inspect` says about a waveform file or an OSRTT file. Thread-safe. */
#pragma once

#include <jansson.h>

#include "base/text.h"
#include "formats/osrtt.h"

/* New references, or NULL if memory ran out. `channel` is the one that was read, from 1. */
json_t *waveform_to_json(const struct waveform *waveform, unsigned channel);
json_t *osrtt_to_json(const struct osrtt_file *file);

void waveform_to_text(const struct waveform *waveform, unsigned channel, struct text *out);
void osrtt_to_text(const struct osrtt_file *file, struct text *out);
