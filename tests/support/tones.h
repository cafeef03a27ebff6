/* Waveforms in closed form: a level, sines, pulses and seeded noise. */
#pragma once

#include "base/waveform.h"

/* The caller frees it with waveform_free. */
struct waveform tones_level(double level, double seconds, double rate_hz);

void tones_add_sine(struct waveform *waveform, double hz, double amplitude);

/* Pulses of `height`, sampled with no filter, that last `duty` of each cycle. */
void tones_add_pulses(struct waveform *waveform, double hz, double duty, double height);

void tones_add_noise(struct waveform *waveform, double deviation, unsigned seed);

/* What a converter does: rounding to multiples of `step`, and stopping at its rails. */
void tones_quantise(struct waveform *waveform, double step);
void tones_clip(struct waveform *waveform, float low, float high);
