/* What the four virtual instruments share. The URI is SCHEME:PRESET?pace=real&seed=N. */
#pragma once

#include "acquire/driver.h"
#include "sim/rig.h"

#define VIRTUAL_TESTED_AGAINST "the simulated panel; it is no hardware"

struct virtual_instrument {
    struct rig rig;
    bool is_paced;
    double started_s;
};

/* Allocates `size` zeroed bytes, for a struct that starts with a virtual_instrument. The caller
 * frees `*instrument`. */
bool virtual_open(const struct uri *uri, const char *model, size_t size, void **instrument,
                  struct identity *identity, struct error *error);

/* Starts a capture, and gives its name: `usual`, if the stimulus has none or the dark step leaves
 * nothing to see. */
const char *virtual_begin(struct virtual_instrument *instrument, const struct stimulus *stimulus,
                          const char *usual);

/* At the real pace, waits until the capture is `age_s` old. Fails only if cancelled. */
bool virtual_wait(const struct virtual_instrument *instrument, double age_s,
                  const struct progress *progress, struct error *error);
