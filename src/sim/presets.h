/* The displays of the virtual bench. Thread-safe. */
#pragma once

#include "base/error.h"
#include "sim/panel.h"

struct preset {
    const char *name; /* As on the command line. */
    const struct panel *panel;
    unsigned blur_columns;  /* Slow pixels leave a long tail, which needs a wide picture. */
    bool needs_five_places; /* Its flicker at the centre is above -60 dB (CTS 6.4). */
};

enum {
    PRESET_GOOD_IPS,
    PRESET_OVERDRIVEN_IPS,
    PRESET_FLICKERING_VA,
    PRESET_OLED,
    PRESET_MINI_LED,
    PRESET_COUNT,
};

extern const struct preset PRESETS[PRESET_COUNT];

/* `*preset` points into PRESETS. The error lists the names. */
bool preset_find(const char *name, const struct preset **preset, struct error *error);
